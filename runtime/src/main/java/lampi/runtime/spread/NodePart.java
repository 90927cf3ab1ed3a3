package lampi.runtime.spread;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import lampi.runtime.Host;
import lampi.runtime.code.Compiler.Fidelity;
import lampi.runtime.code.Image;
import lampi.runtime.machine.Engine;
import lampi.runtime.machine.Site;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.mesh.Part;
import lampi.runtime.mesh.Reader;
import lampi.runtime.session.Options;
import lampi.runtime.session.Outcome;
import lampi.runtime.threads.RoomyThread;
import org.jspecify.annotations.Nullable;

/** One run on one node. It compiles the program once, and begins afresh under each new root. */
public final class NodePart implements Part {
  private static final long TICK_MILLIS = 10;

  /** A message from a node that has heard of a root before this one has. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Early(int from, byte[] message) {}

  private record Loaded(Options options, Image image) {}

  private final Host host;
  private final Peers peers;
  private final Fields fields = new Fields(false);
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(RoomyThread.named("lampi-clock"));
  private final List<Early> early = new ArrayList<>();

  private @Nullable Loaded loaded;
  private volatile @Nullable Cohort cohort;
  private volatile @Nullable Root root;
  private @Nullable Future<?> ticking;

  public NodePart(Host host, Mesh mesh) {
    this.host = host;
    this.peers = new Peers(mesh);
  }

  @Override
  public void joined(int part, String node) {
    peers.joined(part, node);
  }

  @Override
  public void receive(int from, byte[] message) {
    peers.rethrow();
    Reader in = new Reader(message);
    Kind kind = Kind.read(in);
    if (from != Mesh.CLIENT) {
      fromNode(from, kind, in, message);
    } else if (kind == Kind.START) {
      Options options = Fields.options(in);
      Image image = host.compile(in.whole(ProgramReader.read(fields, in)), Fidelity.of(options));
      loaded = new Loaded(options, image);
    } else if (kind == Kind.LEAD) {
      lead(in.integer(), in.bytes(Integer.MAX_VALUE));
    } else if (root != null) {
      root.receive(kind, in);
    } else {
      throw new Malformed(kind + " is not for this node");
    }
  }

  private void fromNode(int from, Kind kind, Reader in, byte[] message) {
    int theirRoot = in.integer();
    Cohort current = cohort;
    if (current == null || theirRoot > current.root) {
      early.add(new Early(from, message));
    } else if (theirRoot < current.root) {
      return;
    } else if (kind == Kind.NUMBER && current instanceof Placement placement) {
      placement.number(from, in);
    } else {
      change(current, () -> current.receive(from, kind, in));
    }
  }

  private static void change(Cohort cohort, Runnable change) {
    synchronized (cohort.site) {
      change.run();
      cohort.site.review();
      cohort.site.notifyAll();
    }
  }

  private void lead(int leader, byte[] checkpoint) {
    if (loaded == null) {
      throw new Malformed("the program has not come");
    }
    endSite();
    Site site = new Site(loaded.image(), loaded.options());
    Cohort next =
        Fidelity.of(loaded.options()) == Fidelity.LITERAL
            ? new Placement(site, peers, fields, leader)
            : new Lending(site, peers, fields, leader);
    if (next.isRoot()) {
      Root own = new Root(next, host::engine);
      root = own;
      own.begin(checkpoint);
    } else {
      site.connect(host::engine, next, next instanceof Placement placement ? placement : null);
    }
    cohort = next;
    ticking =
        clock.scheduleWithFixedDelay(
            () -> tick(next), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    List<Early> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(it -> receive(it.from(), it.message()));
  }

  private void tick(Cohort current) {
    try {
      current.tick();
      Root own = root;
      if (own != null) {
        own.tick();
      }
    } catch (OutOfMemoryError e) {
      current.site.fail(e);
    } catch (RuntimeException | Error e) {
      peers.threw(e);
    }
  }

  @Override
  public void drained() {
    peers.drained();
  }

  @Override
  public void leaving() {
    Cohort current = cohort;
    if (current == null) {
      peers.left();
    } else {
      current.leaving();
    }
  }

  @Override
  public void lost(int part, String cause) {
    peers.lost(part);
    early.removeIf(it -> it.from() == part);
    Cohort current = cohort;
    if (current != null) {
      change(current, () -> current.lost(part));
    }
  }

  @Override
  public Load load() {
    Cohort current = cohort;
    if (current == null) {
      return new Load(0, 0);
    }
    long channels = current.site.engine().counters().getOrDefault(Engine.LIVE_CHANNELS, 0L);
    return new Load(channels, current.site.communications());
  }

  @Override
  public void close() {
    peers.close();
    clock.shutdown();
    endSite();
  }

  private void endSite() {
    Cohort current = cohort;
    if (ticking != null) {
      ticking.cancel(false);
    }
    if (current != null) {
      current.site.end(new Outcome.Cancelled());
      current.site.engine().close();
    }
    if (root != null) {
      root.close();
    }
    root = null;
  }
}

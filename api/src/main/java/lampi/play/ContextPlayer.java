package lampi.play;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.RecordedEnding;
import lampi.calculus.trace.Step;
import lampi.play.KnownNames.Known;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/** The context of one running process. Between two actions the process runs until it rests. */
public final class ContextPlayer implements AutoCloseable {
  private final Session session;
  private final KnownNames names;
  private final Settler settler;
  private final boolean local;
  private final @Nullable LinkSteps linkSteps;
  private final OutputOrder arrivals = new OutputOrder();
  private final List<Action> trace = new ArrayList<>();

  private ContextPlayer(
      PlaySettings playSettings, TracedProcess subject, @Nullable Consumer<Step> recorder) {
    local = subject.lts() == Lts.LOCAL;
    linkSteps = local && recorder != null ? new LinkSteps(recorder) : null;
    SessionOptions options =
        new SessionOptions(
            playSettings.engine(),
            playSettings.workers(),
            SessionOptions.Context.PLAYING,
            recorder != null);
    Observer observer = linkSteps != null ? linkSteps : relay(recorder);
    session = playSettings.runner().start(subject.program(), options, observer);
    names = new KnownNames(session, subject);
    settler = new Settler(session, playSettings.steps());
  }

  /** Starts the process. A recorder, such as {@code DumpRecorder::step}, is given every step. */
  public static ContextPlayer start(
      PlaySettings playSettings, TracedProcess subject, @Nullable Consumer<Step> recorder) {
    return start(playSettings, subject, recorder, () -> {});
  }

  /** Starts the process, and calls {@code ready} after it is set up but before its first step. */
  static ContextPlayer start(
      PlaySettings playSettings,
      TracedProcess subject,
      @Nullable Consumer<Step> recorder,
      Runnable ready) {
    ContextPlayer player = new ContextPlayer(playSettings, subject, recorder);
    try {
      ready.run();
      player.settle();
      return player;
    } catch (RuntimeException e) {
      player.close();
      throw e;
    }
  }

  private static Observer relay(@Nullable Consumer<Step> recorder) {
    return new Observer() {
      @Override
      public void stepped(Step step) {
        Objects.requireNonNull(recorder).accept(step);
      }
    };
  }

  /** The ground actions that are possible now, in an order that is the same on every engine. */
  public List<Action> actions() {
    SortedSet<Action> actions = new TreeSet<>();
    for (Known name : settler.isOver() ? List.<Known>of() : names.all()) {
      if (name.isAlias()) {
        name.sort().arities().forEach(arity -> actions.add(names.groundInput(name, arity)));
      } else {
        PendingOffers pending = session.inspect(name.port());
        arrivals.order(name.label(), pending.outputs(), trace.size());
        pending.outputs().forEach(message -> actions.add(output(name, message)));
        pending.inputs().forEach(input -> actions.add(names.groundInput(name, input.arity())));
      }
    }
    return List.copyOf(actions);
  }

  /** Does an action if it is possible. An input may carry data and known names too. */
  public boolean perform(Action action) {
    return perform(action, 0) > 0;
  }

  /**
   * Performs an action. Several threads may offer it, and {@code way} chooses one, with 0 for the
   * oldest. Returns how many offered it, which is 0 if the action is not possible.
   */
  int perform(Action action, int way) {
    Known name = names.get(action.channel());
    if (name == null || settler.isOver() || !(action.isOutput() || names.canSend(action.names()))) {
      return 0;
    }
    int ways =
        name.isAlias()
            ? link(name, action)
            : action.isOutput() ? take(name, action, way) : give(name, action, way);
    if (ways > 0) {
      trace.add(action);
      settle();
    }
    return ways;
  }

  /** The actions done so far. */
  public List<Action> trace() {
    return Collections.unmodifiableList(trace);
  }

  /** Whether the step limit has dropped a thread, so that actions may be missing. */
  public boolean isCut() {
    return settler.isCut();
  }

  /** Why the runtime gave up, or else the latest thread that went wrong. */
  public Optional<Outcome> failure() {
    return settler.failure();
  }

  /** How many actions had been done when the latest thread went wrong. */
  public int wrongAfter() {
    return settler.wrongAfter();
  }

  /** What the footer of a dump should say if the play ends now. */
  public RecordedEnding ending() {
    return settler.ending();
  }

  @Override
  public void close() {
    session.close();
  }

  private int link(Known alias, Action action) {
    if (action.isOutput() || !alias.sort().arities().contains(action.values().size())) {
      return 0;
    }
    if (linkSteps != null) {
      linkSteps.linking(action);
    }
    session.send(alias.port(), names.send(action.values(), alias.sort()));
    if (alias.sort().isContinuation()) {
      names.forget(alias.label());
    }
    return 1;
  }

  private int take(Known name, Action action, int way) {
    List<Message> outputs = session.inspect(name.port()).outputs();
    List<Integer> ways = arrivals.order(name.label(), outputs, trace.size());
    ways = ways.stream().filter(i -> output(name, outputs.get(i)).equals(action)).toList();
    if (ways.isEmpty()) {
      return 0;
    }
    int index = ways.get(way % ways.size());
    Message message = outputs.get(index);
    if (linkSteps != null) {
      linkSteps.taking(action, names.targets(message.values()), message.node());
    }
    names.receive(message.values(), name.sort(), local);
    arrivals.taken(name.label(), index);
    session.take(name.port(), index);
    return ways.size();
  }

  private int give(Known name, Action action, int way) {
    List<PendingOffers.Input> inputs = session.inspect(name.port()).inputs();
    List<Integer> ways = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).arity() == action.values().size()) {
        ways.add(i);
      }
    }
    if (!ways.isEmpty()) {
      ways.sort((a, b) -> inputs.get(a).span().start() - inputs.get(b).span().start());
      if (linkSteps != null) {
        linkSteps.giving();
      }
      session.give(
          name.port(), ways.get(way % ways.size()), names.send(action.values(), name.sort()));
    }
    return ways.size();
  }

  private Action output(Known name, Message message) {
    return new Action(true, name.label(), names.labels(message.values(), local));
  }

  private void settle() {
    settler.settle(trace.size());
    if (linkSteps != null && !settler.isOver()) {
      linkSteps.settled();
    }
  }
}

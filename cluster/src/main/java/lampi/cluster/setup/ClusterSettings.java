package lampi.cluster.setup;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.SpellingSuggestions;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.wire.Endpoint;

/**
 * The validated settings under {@code lampi.cluster}. Unless TLS is configured, every address in
 * them but the monitor's must be a loopback address.
 */
public final class ClusterSettings {
  private static final String ROOT = "lampi.cluster";
  private static final String DEFAULTS = "lampi-cluster.conf";

  private final Config all;
  private final Config own;
  private final Path file;
  private final Clock clock;
  private final Optional<Tls> tls;
  private final List<Endpoint> nodes;
  private final ClusterTimeouts timing;
  private final RunPolicy runPolicy;

  private ClusterSettings(Config given, Path file, Clock clock) {
    Config defaults = ConfigFactory.parseResources(getClass().getClassLoader(), DEFAULTS).resolve();
    this.all = given.withFallback(defaults).resolve();
    this.own = all.getConfig(ROOT);
    this.file = file;
    this.clock = clock;
    refuseUnknown(defaults.getConfig(ROOT));
    this.tls = readTls();
    this.nodes = readNodes();
    this.timing = readTiming();
    this.runPolicy =
        new RunPolicy(readRoundRobin(), readSnapshotInterval(), timing.connectTimeout());
  }

  /** Validates settings that come without a configuration file. */
  public static ClusterSettings of(Config settings) {
    return checked(() -> new ClusterSettings(settings, Path.of(""), Clock.systemUTC()));
  }

  /**
   * Reads a configuration file. Values that the caller has set override the file, but default
   * values in {@code settings} do not.
   */
  public static ClusterSettings read(Path file, Config settings) {
    return read(file, settings, Clock.systemUTC());
  }

  /** Like {@link #read(Path, Config)}, but checks the certificates' dates against this clock. */
  public static ClusterSettings read(Path file, Config settings, Clock clock) {
    Config stored = ClusterFile.read(file);
    Config chosen = settings;
    for (Map.Entry<String, ConfigValue> entry : settings.entrySet()) {
      String resource = entry.getValue().origin().resource();
      if (DEFAULTS.equals(resource) || "reference.conf".equals(resource)) {
        chosen = stored.hasPath(entry.getKey()) ? chosen.withoutPath(entry.getKey()) : chosen;
      }
    }
    Config merged = chosen.withFallback(stored);
    return checked(() -> new ClusterSettings(merged, file, clock));
  }

  /** Every setting, those of other modules too. */
  public Config all() {
    return all;
  }

  /** The user's changes to the actor system that holds Artery. */
  public Config akka() {
    return own.withOnlyPath("akka");
  }

  /** The nodes that are tried first. They know of any others. */
  public List<Endpoint> nodes() {
    return nodes;
  }

  public Optional<Tls> tls() {
    return tls;
  }

  public Clock clock() {
    return clock;
  }

  public ClusterTimeouts timing() {
    return timing;
  }

  public RunPolicy runPolicy() {
    return runPolicy;
  }

  /** Returns the node's name, or an empty string if its address serves as its name. */
  public String nodeName() {
    return checked(() -> own.getString("node.name"));
  }

  public ListenAddress node() {
    ListenAddress binding = binding("node", () -> Endpoint.LOOPBACK);
    if (binding.endpoint().isLoopback() && !nodes.stream().allMatch(Endpoint::isLoopback)) {
      throw new BadInput(
          "the nodes %s cannot reach one on loopback; is this a node's configuration, with its %s?"
              .formatted(nodes, ROOT + ".node.host"));
    }
    return binding;
  }

  /** Where a node serves its metrics and health checks, if it does. */
  public Optional<Endpoint> monitor() {
    return checked(
        () -> {
          String host =
              at("monitor.host", () -> new Endpoint(own.getString("monitor.host"), 0)).host();
          return Optional.of(
                  at("monitor.port", () -> new Endpoint(host, own.getInt("monitor.port"))))
              .filter(it -> it.port() != 0);
        });
  }

  /** Returns where a client listens. {@code host} is called only if the settings name no host. */
  public ListenAddress client(Supplier<String> host) {
    return binding("client", host);
  }

  private ListenAddress binding(String role, Supplier<String> otherwise) {
    return checked(
        () -> {
          String named = own.getString(role + ".host");
          String host = host(role + ".host", named.isEmpty() ? otherwise.get() : named);
          String bind = own.getString(role + ".bind-host");
          Endpoint endpoint =
              at(role + ".port", () -> new Endpoint(host, own.getInt(role + ".port")));
          at(role + ".host", endpoint::requireAddressable);
          return new ListenAddress(
              endpoint,
              bind.isEmpty() ? host : host(role + ".bind-host", bind),
              bindPort(role, endpoint));
        });
  }

  private int bindPort(String role, Endpoint endpoint) {
    String key = role + ".bind-port";
    int port = at(key, () -> new Endpoint(endpoint.host(), own.getInt(key))).port();
    if (port != 0 && endpoint.port() == 0) {
      throw bad(key, "set `" + role + ".port` too, to the port that others connect to");
    }
    return port == 0 ? endpoint.port() : port;
  }

  private String host(String key, String host) {
    return safe(key, at(key, () -> new Endpoint(host, 0))).host();
  }

  private Endpoint safe(String key, Endpoint endpoint) {
    if (tls.isEmpty() && !endpoint.isLoopback()) {
      throw bad(
          key,
          endpoint.host()
              + " is not a loopback address, so it needs mutual TLS;"
              + " `lampi cluster init` writes a configuration with certificates");
    }
    return endpoint;
  }

  /**
   * Reads the list of nodes. It may also be one text with commas, because an environment variable
   * cannot hold a list.
   */
  private List<Endpoint> readNodes() {
    List<String> words =
        own.getValue("nodes").valueType() == ConfigValueType.STRING
            ? Arrays.asList(own.getString("nodes").split("[,\\s]+"))
            : own.getStringList("nodes");
    return words.stream()
        .filter(word -> !word.isEmpty())
        .map(word -> safe("nodes", at("nodes", () -> Endpoint.parse(word))))
        .distinct()
        .toList();
  }

  private Optional<Tls> readTls() {
    List<String> given =
        Stream.of("tls.key", "tls.certificate", "tls.authority")
            .filter(key -> !own.getString(key).isEmpty())
            .toList();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    if (given.size() < 3) {
      throw bad(given.get(0), "TLS needs a key, a certificate and an authority: set all three");
    }
    return Optional.of(
        Tls.read(
            beside("tls.key"),
            beside("tls.certificate"),
            beside("tls.authority"),
            clock.instant()));
  }

  private Path beside(String key) {
    return at(key, () -> file.resolveSibling(own.getString(key)));
  }

  private ClusterTimeouts readTiming() {
    Duration heartbeat = atLeast("heartbeat", Duration.ofMillis(50));
    return new ClusterTimeouts(
        heartbeat,
        atLeast("loss-after", heartbeat.multipliedBy(4)),
        atLeast("abandon-after", heartbeat.multipliedBy(4)),
        atLeast("connect-timeout", heartbeat),
        atLeast("leave-timeout", Duration.ZERO));
  }

  private boolean readRoundRobin() {
    String placement = own.getString("placement");
    return switch (placement) {
      case "adaptive" -> false;
      case "round-robin" -> true;
      default ->
          throw bad("placement", "it must be adaptive or round-robin, not `" + placement + "`");
    };
  }

  private Duration readSnapshotInterval() {
    String key = "snapshot-interval";
    String given = own.getString(key);
    try {
      return given.equals("off") ? Duration.ZERO : atLeast(key, Duration.ofMillis(1));
    } catch (ConfigException.BadValue | ConfigException.WrongType e) {
      throw bad(key, "it must be a duration, such as 1s, or off, not `" + given + "`");
    }
  }

  private Duration atLeast(String key, Duration least) {
    Duration time = own.getDuration(key);
    if (time.compareTo(least) < 0) {
      throw bad(key, "it must be at least " + least.toMillis() + "ms");
    }
    return time;
  }

  private void refuseUnknown(Config defaults) {
    List<String> known = defaults.entrySet().stream().map(Map.Entry::getKey).sorted().toList();
    for (Map.Entry<String, ConfigValue> entry : own.withoutPath("akka").entrySet()) {
      String key = entry.getKey();
      if (!known.contains(key)) {
        String hint = SpellingSuggestions.aside(key, known);
        throw bad(key, "there is no such setting" + hint);
      }
    }
  }

  private <T> T at(String key, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw bad(key, String.valueOf(e.getMessage()));
    }
  }

  private BadInput bad(String key, String cause) {
    String origin = own.getValue(key).origin().description();
    return new BadInput(origin + ": " + ROOT + "." + key + ": " + cause);
  }

  private static <T> T checked(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (ConfigException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }
}

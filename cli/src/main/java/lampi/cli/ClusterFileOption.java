package lampi.cli;

import java.nio.file.Path;
import lampi.calculus.text.BadInput;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.setup.ClusterSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which standing cluster a command is about. */
final class ClusterFileOption {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The cluster's client configuration.")
  @Nullable Path file;

  @Option(names = "--cluster", paramLabel = "FILE", description = "The same, as `run` takes it.")
  @Setting("lampi.cluster-file")
  String cluster = "";

  ClusterClient connect(Invocation io) {
    if (file == null && cluster.isEmpty()) {
      throw new BadInput(
          "which cluster? Give its client configuration, such as cluster/client.conf");
    }
    ClusterClient client =
        ClusterClient.connect(
            ClusterSettings.read(file == null ? Path.of(cluster) : file, io.settings()));
    client.warnings().forEach(io.err()::println);
    return client;
  }
}

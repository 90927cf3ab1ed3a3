package lampi.cluster.setup;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.cluster.wire.Endpoint;

/** Writes the configuration, key and certificate of each node of a new cluster, and of a client. */
public final class NewCluster {
  public static final String CLIENT = "client";
  public static final String AUTHORITY = "authority.crt";

  private static final String FILE =
      """
      # %1$s of a lampi cluster. Keep %1$s.key, %1$s.crt and %2$s beside this file.
      lampi.cluster {
        version = %3$d

        nodes = [%4$s]
        nodes = ${?LAMPI_NODES}

      %5$s
        tls {
          key = "%1$s.key"
          certificate = "%1$s.crt"
          authority = "%2$s"
        }
      }
      """;

  private static final String NODE_BLOCK =
      """
        node {
          name = "%s"
          name = ${?LAMPI_NODE_NAME}
          host = "%s"
          host = ${?LAMPI_HOST}
          port = %d
          port = ${?LAMPI_PORT}
          bind-host = ${?LAMPI_BIND_HOST}
          bind-port = ${?LAMPI_BIND_PORT}
        }
      """;

  private static final String CLIENT_BLOCK =
      """
        # Nodes connect back to the client. By default it listens on any free port of the address
        # that leads to them.
        client {
          host = ${?LAMPI_CLIENT_HOST}
          port = ${?LAMPI_CLIENT_PORT}
        }
      """;

  private NewCluster() {}

  /**
   * Writes the files, and returns the nodes' addresses by name. A file that exists and is not empty
   * is replaced only if {@code force} is set.
   */
  public static Map<String, Endpoint> write(Path folder, List<String> hosts, boolean force)
      throws InterruptedException {
    List<Endpoint> endpoints = endpoints(hosts);
    Map<String, Endpoint> nodes = new LinkedHashMap<>();
    Map<String, String> blocks = new LinkedHashMap<>();
    for (Endpoint endpoint : endpoints) {
      String name = "node" + (nodes.size() + 1);
      nodes.put(name, endpoint);
      blocks.put(name, NODE_BLOCK.formatted(name, endpoint.host(), endpoint.port()));
    }
    blocks.put(CLIENT, CLIENT_BLOCK);
    // Making the keys takes seconds, so check first that the files may be written.
    if (Files.exists(folder)) {
      output(folder.resolve(AUTHORITY), force).check();
      for (String name : blocks.keySet()) {
        for (String extension : List.of(".conf", ".key", ".crt")) {
          output(folder.resolve(name + extension), force).check();
        }
      }
    }
    Map<OutputFile, String> files = new LinkedHashMap<>();
    try {
      contents(blocks, endpoints)
          .forEach((name, text) -> files.put(output(folder.resolve(name), force), text));
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileFault.writing(folder, e);
    }
    OutputFile.writeAll(files);
    return nodes;
  }

  /** Parses the hosts. A host that is repeated without a port gets the next port number. */
  private static List<Endpoint> endpoints(List<String> hosts) {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String word : hosts) {
      Endpoint endpoint = parse(word);
      boolean portGiven = word.length() > endpoint.host().length();
      while (endpoints.contains(endpoint)) {
        if (portGiven) {
          throw new BadInput(endpoint + " is given twice; each node needs a port of its own");
        }
        endpoint = new Endpoint(endpoint.host(), endpoint.port() + 1);
      }
      endpoints.add(endpoint);
    }
    if (endpoints.stream().map(Endpoint::isLoopback).distinct().count() > 1) {
      throw new BadInput(
          "other machines cannot reach a loopback address; give each host as the others know it");
    }
    return endpoints;
  }

  private static Endpoint parse(String word) {
    if (word.matches("[0-9]+")) {
      throw new BadInput(
          "`" + word + "` is no host; name each node's, as in `localhost localhost` for two here");
    }
    try {
      return Endpoint.parse(word);
    } catch (IllegalArgumentException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  private static OutputFile output(Path file, boolean force) {
    FileKind kind = file.toString().endsWith(".key") ? FileKind.KEY : FileKind.CLUSTER;
    return OutputFile.unnamed(file, kind, force);
  }

  private static Map<String, String> contents(Map<String, String> blocks, List<Endpoint> nodes)
      throws IOException, InterruptedException {
    String list = nodes.stream().map(node -> "\"" + node + "\"").collect(joining(", "));
    Map<String, String> files = new LinkedHashMap<>();
    try (CertificateAuthority authority = new CertificateAuthority()) {
      files.put(AUTHORITY, authority.found());
      for (Map.Entry<String, String> block : blocks.entrySet()) {
        String name = block.getKey();
        CertificateAuthority.Identity identity = authority.issue(name);
        files.put(name + ".key", identity.key());
        files.put(name + ".crt", identity.certificate());
        files.put(
            name + ".conf",
            FILE.formatted(name, AUTHORITY, ClusterFile.VERSION, list, block.getValue()));
      }
    }
    return files;
  }
}

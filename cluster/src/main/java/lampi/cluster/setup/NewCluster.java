package lampi.cluster.setup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Phrases;
import lampi.cluster.wire.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Writes the configuration, key and certificate of each node of a new cluster, and of a client. If
 * the authority's key is kept, it can write those of further ones later.
 */
public final class NewCluster {
  public static final String CLIENT = "client";
  public static final String AUTHORITY = "authority.crt";
  public static final String AUTHORITY_KEY = "authority.key";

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
  public static Map<String, Endpoint> write(
      Path folder, List<String> hosts, boolean keepsAuthority, boolean force)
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
    writeFiles(
        folder,
        blocks,
        endpoints,
        keepsAuthority ? List.of(AUTHORITY, AUTHORITY_KEY) : List.of(AUTHORITY),
        force);
    return nodes;
  }

  /**
   * Writes the files of one more node, or of a client if there is no host, and returns its name.
   *
   * @param name null for the first name such as {@code node4} or {@code client2} that has no files
   *     yet
   */
  public static String issue(
      Path folder, @Nullable String host, @Nullable String name, boolean force)
      throws InterruptedException {
    if (!Files.isRegularFile(folder.resolve(AUTHORITY_KEY))) {
      throw new BadInput(
          folder
              + " has no "
              + AUTHORITY_KEY
              + "; only `lampi cluster init --keep-authority` writes one");
    }
    String chosen = name != null ? name : unusedName(folder, host == null ? CLIENT : "node");
    if (!chosen.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,62}") || chosen.equalsIgnoreCase("authority")) {
      throw new BadInput(
          "`"
              + Phrases.printable(Phrases.brief(chosen))
              + "` cannot be a name here; use letters, digits, `-` and `_`, and not `authority`");
    }
    List<Endpoint> nodes =
        ClusterSettings.read(folder.resolve(CLIENT + ".conf"), ConfigFactory.empty()).nodes();
    String block = CLIENT_BLOCK;
    if (host != null) {
      Endpoint endpoint = parse(host);
      requireMutuallyReachable(Stream.concat(nodes.stream(), Stream.of(endpoint)).toList());
      if (nodes.contains(endpoint) && name == null) {
        throw new BadInput(
            endpoint
                + " is a node already; give another port, or that node's --name and --force to renew its files");
      }
      block = NODE_BLOCK.formatted(chosen, endpoint.host(), endpoint.port());
    }
    writeFiles(folder, Map.of(chosen, block), nodes, List.of(), force);
    return chosen;
  }

  private static String unusedName(Path folder, String stem) {
    int number = stem.equals(CLIENT) ? 2 : 1;
    while (Files.exists(folder.resolve(stem + number + ".conf"))) {
      number++;
    }
    return stem + number;
  }

  /**
   * It makes a new authority and writes these files of it or, if there are none, uses the kept one.
   */
  private static void writeFiles(
      Path folder,
      Map<String, String> blocks,
      List<Endpoint> nodes,
      List<String> ofAuthority,
      boolean force)
      throws InterruptedException {
    Map<String, OutputFile> outputs = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(ofAuthority);
    blocks
        .keySet()
        .forEach(name -> Collections.addAll(names, name + ".conf", name + ".key", name + ".crt"));
    names.forEach(name -> outputs.put(name, output(folder.resolve(name), force)));
    // Making the keys takes seconds, so check first that the files may be written.
    if (Files.exists(folder)) {
      outputs.values().forEach(OutputFile::check);
    }
    Map<String, String> texts = new HashMap<>();
    try (CertificateAuthority authority = new CertificateAuthority()) {
      if (ofAuthority.isEmpty()) {
        authority.resume(folder.resolve(AUTHORITY_KEY), folder.resolve(AUTHORITY), Instant.now());
      } else {
        CertificateAuthority.Identity own = authority.found();
        texts.putAll(Map.of(AUTHORITY, own.certificate(), AUTHORITY_KEY, own.key()));
      }
      texts.putAll(contents(authority, blocks, nodes));
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileFault.writing(folder, e);
    }
    Map<OutputFile, String> files = new LinkedHashMap<>();
    outputs.forEach((name, file) -> files.put(file, requireNonNull(texts.get(name))));
    OutputFile.writeAll(files);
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
    requireMutuallyReachable(endpoints);
    return endpoints;
  }

  private static void requireMutuallyReachable(List<Endpoint> endpoints) {
    if (endpoints.stream().map(Endpoint::isLoopback).distinct().count() > 1) {
      throw new BadInput(
          "other machines cannot reach a loopback address; give each host as the others know it");
    }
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

  private static Map<String, String> contents(
      CertificateAuthority authority, Map<String, String> blocks, List<Endpoint> nodes)
      throws IOException, InterruptedException {
    String list = nodes.stream().map(node -> "\"" + node + "\"").collect(joining(", "));
    Map<String, String> files = new LinkedHashMap<>();

    for (Map.Entry<String, String> block : blocks.entrySet()) {
      String name = block.getKey();
      CertificateAuthority.Identity identity = authority.issue(name);
      files.put(name + ".key", identity.key());
      files.put(name + ".crt", identity.certificate());
      files.put(
          name + ".conf",
          FILE.formatted(name, AUTHORITY, ClusterFile.VERSION, list, block.getValue()));
    }
    return files;
  }
}

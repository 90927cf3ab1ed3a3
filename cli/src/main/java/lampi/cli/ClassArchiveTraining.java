package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * Runs the common commands once. The launcher records the classes that they load, and builds from
 * them the class-data archive that makes later JVMs start faster.
 */
public final class ClassArchiveTraining {
  private static final String TERM =
      "import \"list\"; f n = if n < 2 then n else f (n - 1) + 1; let a = f 3 in \\x. x a";

  private static final List<List<String>> COMMANDS =
      List.of(
          List.of("--help"),
          List.of("run", "--help"),
          List.of("run", "-e", "1"),
          List.of("run", "-e", TERM, "--stats", "--timeout", "1m"),
          List.of("run", "-e", "f n = if n < 2 then n else f (n - 1) + f (n - 2); f 22"),
          List.of("run", "-e", TERM, "--engine", "actors"),
          List.of("run", "-e", TERM, "--encoding", "need"),
          List.of("run", "-e", "\\f x. f x", "--as", "nat", "--order", "parallel"),
          List.of("run", "-e", "new a. (a<1> | a(x). out<x>)", "--language", "pi"),
          List.of("run", "-e", "undefined"),
          List.of("run", "-e", TERM, "--nodes", "1"),
          List.of("encode", "-e", TERM),
          List.of("reduce", "-e", TERM),
          List.of("tree", "-e", "\\x. x x"),
          List.of("trace", "list", "-e", "\\x. x", "--depth", "3"),
          List.of("check", "--pairs", "-"),
          List.of("check", "-e", "\\x. x", "-e", "\\x y. x y"),
          List.of("check", "-e", "\\x y. x", "-e", "\\x y. y"));

  private ClassArchiveTraining() {}

  public static void main(String[] arguments) {
    Main.prepareJvm();
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (List<String> command : COMMANDS) {
      InputStream table = new ByteArrayInputStream("left,right\nx,x y".getBytes(UTF_8));
      CommandDispatcher.run(new Invocation(table, nowhere, nowhere, true), command);
    }
    Main.main(new String[] {"--version"});
  }
}

package lampi.cli;

import java.io.IOException;
import lampi.encoder.tree.EagerTree;
import lampi.load.LoadedProgram;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tree",
    header = "Print a term's Eager Tree.",
    footer = {
      "  lampi tree -e 'f (x y) (\\u. u)'",
      "  lampi tree --import combinators -e 'Z f'",
      "  lampi tree -e '\\f x. f (f x)' --format dot | dot -Tsvg > tree.svg"
    })
final class TreeCommand extends Subcommand {
  enum Format {
    TEXT,
    DOT
  }

  @Mixin SourceOptions source = new SourceOptions();

  @Option(names = "--depth", paramLabel = "N", description = "The levels to show.")
  @Setting("lampi.tree.depth")
  int depth;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, or dot for Graphviz. Default: by the name of the file, or else text.")
  @Nullable Format format;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Mark a node with ? after this many steps, and end with status 3.")
  @Setting("lampi.tree.max-steps")
  long maxSteps;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  @Mixin OutputOption output = new OutputOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    io.stopAfter(timeout.time);
    LoadedProgram loaded = source.loadOpen(io);
    EagerTree tree = EagerTree.of(loaded.term(), depth, SettingValues.orEndless(maxSteps));
    boolean dot = format == null ? output.isForGraphviz() : format == Format.DOT;
    output.write(io, out -> out.write(dot ? tree.dot() : tree.text()));
    if (tree.isUnfinished()) {
      throw new CommandFailure(
          ExitStatus.LIMIT,
          "a node marked ? neither stopped nor came back to itself; raise --max-steps");
    }
    return ExitStatus.DONE;
  }
}

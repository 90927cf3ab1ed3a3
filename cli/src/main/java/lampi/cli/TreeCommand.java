package lampi.cli;

import lampi.encoder.tree.EagerTree;
import lampi.settings.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tree",
    header = "Print a term's Eager Tree, with divergence marked and cycles folded.",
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
      description = "text (the default), or dot for Graphviz.")
  Format format = Format.TEXT;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Mark a node with ? after this many steps, and end with status 3.")
  @Setting("lampi.tree.max-steps")
  long maxSteps;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  @Override
  Status run(Invocation io) {
    io.stopAfter(timeout.time);
    EagerTree tree = EagerTree.of(source.loadOpen(io).term(), depth, Words.orEndless(maxSteps));
    io.out().print(format == Format.TEXT ? tree.text() : tree.dot());
    if (tree.isUnfinished()) {
      throw new Failure(
          Status.LIMIT,
          "a node marked ? neither stopped nor came back to itself; raise --max-steps");
    }
    return Status.DONE;
  }
}

package lampi.cli;

import java.nio.file.Path;
import java.util.List;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.load.Loaded;
import lampi.load.Loader;

/** A SOURCE as it was typed: a file's name, {@code -}, or the text after {@code -e}. */
record SourceArgument(String word, boolean isText) {
  private static final String TEXT = "<text>";
  private static final String STANDARD_INPUT = "<stdin>";

  boolean isStandardInput() {
    return !isText && word.equals("-");
  }

  boolean isFile() {
    return !isText && !isStandardInput();
  }

  Loaded load(Invocation io, Loader loader) {
    if (isText) {
      return loader.parse(Source.of(TEXT, word));
    }
    // On another thread, which an interrupt can leave behind in a read that blocks.
    return DeepStack.call(
        () ->
            isFile()
                ? loader.read(Path.of(word))
                : loader.decode(STANDARD_INPUT, Source.bytes(STANDARD_INPUT, io.in())));
  }

  List<Loaded> loadLines(Invocation io, Loader loader) {
    if (isText) {
      return loader.parseLines(Source.of(TEXT, word));
    }
    return DeepStack.call(
        () ->
            isFile()
                ? loader.beside(Path.of(word)).parseLines(Source.read(Path.of(word)))
                : loader.parseLines(
                    Source.decode(STANDARD_INPUT, Source.bytes(STANDARD_INPUT, io.in()))));
  }
}

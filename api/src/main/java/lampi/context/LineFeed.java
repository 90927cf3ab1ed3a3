package lampi.context;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DataLines;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.InputFiles;
import lampi.calculus.text.Whitespace;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;

/**
 * The messages of {@code --input}, one on each line. A read cannot be interrupted, so a thread of
 * its own reads a little ahead. A line is parsed only when its turn comes, so a bad one is reported
 * after those before it have had their effect.
 */
public final class LineFeed implements MessageFeed {
  private static final int LINES_AHEAD = 256;

  /**
   * A private name prints as {@code #1}, which would begin a comment, so a line writes it as
   * {@code @1}. A line such as {@code #1<5>} is surely no comment, and is read in that way too.
   */
  private static final Pattern PRIVATE_CHANNEL = Pattern.compile("\\h*+#[0-9]++<");

  /** What the reading thread has found. */
  private sealed interface Item {}

  private record Line(int number, String text) implements Item {}

  /** The input has ended, with this fault or with none. */
  private record End(@Nullable Throwable fault) implements Item {}

  private final String name;
  private final KnownChannels channels;
  private final BlockingQueue<Item> items = new ArrayBlockingQueue<>(LINES_AHEAD);
  private final Consumer<LineFeed> reading;
  private @Nullable Thread reader;

  private LineFeed(PiProgram program, String name, Consumer<LineFeed> reading) {
    this.name = name;
    this.channels = new KnownChannels(program);
    this.reading = reading;
  }

  /** The stream stays open. */
  public static LineFeed of(PiProgram program, String name, InputStream in) {
    return new LineFeed(program, name, feed -> feed.readAll(in));
  }

  public static LineFeed of(PiProgram program, Path file) {
    InputFiles.admit(file);
    return new LineFeed(
        program,
        file.toString(),
        feed -> {
          try (InputStream in = open(file)) {
            feed.readAll(in);
          } catch (IOException e) {
            throw FileFault.reading(file, e);
          }
        });
  }

  /** A stream of the file system's channels asks for its position, which a named pipe lacks. */
  private static InputStream open(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? Files.newInputStream(file)
        : new FileInputStream(file.toFile());
  }

  @Override
  public KnownChannels channels() {
    return channels;
  }

  @Override
  public boolean isReady() {
    startReading();
    return !items.isEmpty();
  }

  @Override
  public @Nullable NamedMessage next() throws InterruptedException {
    startReading();
    Item item = items.take();
    if (item instanceof Line line) {
      return message(line);
    }
    Throwable fault = ((End) item).fault();
    if (fault instanceof Error error) {
      throw error;
    } else if (fault != null) {
      throw (RuntimeException) fault;
    }
    return null;
  }

  private NamedMessage message(Line line) {
    ActionScript.Line parsed =
        ActionScript.parseLine(name, line.number(), line.text()).orElseThrow();
    try {
      Action action = parsed.action();
      if (!action.isOutput()) {
        throw new Undefined("a line sends a message, so its values stand between `<` and `>`");
      }
      NamedMessage message =
          new NamedMessage(
              name(action.channel()),
              action.values().stream()
                  .map(it -> Values.mapNames(it.plain(), LineFeed::name))
                  .toList());
      channels.admit(message);
      return message;
    } catch (Undefined e) {
      throw new BadInput(parsed.place(), e.cause(), "");
    }
  }

  private static ContextName name(Object written) {
    return written instanceof TraceValue.Bound given
        ? new ContextName("#" + given.number(), true)
        : new ContextName(((TraceValue.Free) written).text(), false);
  }

  private void startReading() {
    if (reader == null) {
      reader = Daemons.start("lampi-input", this::readToEnd);
    }
  }

  private void readToEnd() {
    try {
      reading.accept(this);
      put(new End(null));
    } catch (RuntimeException | Error e) {
      put(new End(e));
    }
  }

  private void readAll(InputStream in) {
    DataLines lines = new DataLines(name, in);
    for (int number = 1; !Thread.currentThread().isInterrupted(); number++) {
      String text = lines.next();
      if (text == null) {
        return;
      }
      text = PRIVATE_CHANNEL.matcher(text).lookingAt() ? text.replaceFirst("#", "@") : text;
      if (Whitespace.skip(text, 0, text.length()) < text.length()) {
        put(new Line(number, text));
      }
    }
  }

  private void put(Item item) {
    try {
      items.put(item);
    } catch (InterruptedException runIsOver) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.interrupt();
    }
  }
}

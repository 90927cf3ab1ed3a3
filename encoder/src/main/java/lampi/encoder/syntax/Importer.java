package lampi.encoder.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.TextReader.Reading;
import org.jspecify.annotations.Nullable;

/** Reads the modules that a text imports, each of them once. */
final class Importer {
  /** Every definition of every module that was read. */
  final List<Binding> imported = new ArrayList<>();

  /** The notes on those modules. */
  final List<String> notes = new ArrayList<>();

  private final LambdaNotation notation;
  private final Map<String, Map<String, Name>> exports = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  /** An importing text may be read more than once, and must meet the same error each time. */
  private final Map<String, BadInput> failures = new HashMap<>();

  Importer(LambdaNotation notation) {
    this.notation = notation;
  }

  /** What a module defines itself. Its own imports and its final term are not passed on. */
  Map<String, Name> module(String name, Path folder, @Nullable Span place) {
    return load(
        name, StandardLibrary.RESERVED.contains(name) ? null : find(name, folder, place), place);
  }

  /** The module in a file, or without a file the standard one. */
  private Map<String, Name> load(String name, @Nullable Path file, @Nullable Span place) {
    String key = file == null ? name : identity(file);
    Map<String, Name> names = exports.get(key);
    if (names != null) {
      return names;
    }
    BadInput failure = failures.get(key);
    if (failure != null) {
      throw failure;
    }
    if (!begun.add(key)) {
      throw error(
          place, "`" + name + "` imports itself", "move what the files share into another one");
    }
    Reading reading;
    try {
      reading =
          file == null ? readStandard(name) : read(Source.read(file), file.resolveSibling(""));
    } catch (BadInput e) {
      failures.put(key, e);
      throw e;
    }
    notes.addAll(reading.notes());
    names = new HashMap<>();
    for (Binding binding : reading.definitions()) {
      imported.add(binding);
      if (binding.name().equals(reading.visible().get(binding.name().text()))) {
        names.put(binding.name().text(), binding.name());
      }
    }
    exports.put(key, names);
    return names;
  }

  /**
   * Reads a module. A program in any notation may import a file in the ordinary notation, so that
   * is tried first. It is used unless it gives an error or a note that suggests another notation.
   */
  private Reading read(Source source, Path folder) {
    if (notation == LambdaNotation.LAMBDA) {
      return read(source, folder, notation);
    }
    Reading ordinary;
    try {
      ordinary = read(source, folder, LambdaNotation.LAMBDA);
    } catch (BadInput e) {
      return read(source, folder, notation);
    }
    return ordinary.suggestsNotation() ? read(source, folder, notation) : ordinary;
  }

  private Reading read(Source source, Path folder, LambdaNotation as) {
    return definitions(source, as, (name, place) -> module(name, folder, place));
  }

  /** What a standard module imports is always another standard module. */
  private Reading readStandard(String module) {
    return definitions(
        StandardLibrary.source(module),
        LambdaNotation.LAMBDA,
        (name, place) -> load(name, null, place));
  }

  private static Reading definitions(
      Source source, LambdaNotation as, BiFunction<String, Span, Map<String, Name>> modules) {
    return new TextReader(whole(source), as, Map.of(), modules, false, null)
        .read(TextReader.Purpose.DEFINITIONS);
  }

  /**
   * The file that a name means, or null for a standard module. A file that has the name of a
   * standard module hides it from all but itself, so {@code json.lam} can import {@code json}.
   */
  private static @Nullable Path find(String name, Path folder, @Nullable Span place) {
    boolean standard = StandardLibrary.MODULES.contains(name);
    String fileName = name.endsWith(".lam") ? name : name + ".lam";
    String cause = "there is no module `" + Phrases.brief(name) + "`";
    try {
      for (Path file : List.of(folder.resolve(fileName), folder.resolve(name))) {
        if (Files.isRegularFile(file)) {
          return standard && place != null && Source.read(file).text().equals(place.source().text())
              ? null
              : file;
        }
      }
      if (standard) {
        return null;
      }
      throw error(
          place,
          cause + ", and no file " + folder.resolve(fileName),
          SpellingSuggestions.suggestion(name, StandardLibrary.MODULES)
              .orElse("the standard library has " + String.join(", ", StandardLibrary.MODULES)));
    } catch (InvalidPathException e) {
      throw error(place, cause, "no file can have this name here");
    }
  }

  private static String identity(Path file) {
    try {
      return file.toRealPath().toString();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize().toString();
    }
  }

  private static BadInput error(@Nullable Span place, String cause, String hint) {
    return place == null ? new BadInput(cause + "; " + hint) : new BadInput(place, cause, hint);
  }

  static Span whole(Source source) {
    return new Span(source, 0, source.text().length());
  }
}

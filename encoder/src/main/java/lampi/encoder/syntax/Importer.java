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
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrase;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Spelling;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/** Reads a text and the modules that it imports, each of them once. */
final class Importer {
  /** Every definition of every module that was read. */
  final List<Binding> imported = new ArrayList<>();

  private final Map<String, Map<String, Name>> exports = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  /** Parses and resolves a text. What it imports and defines is added to {@code visible}. */
  Parser.File read(Span text, Path folder, Map<String, Name> visible, boolean open) {
    Parser.File parsed =
        new Parser(text, visible.keySet())
            .file(
                (name, place) -> {
                  Map<String, Name> names = module(name, folder, place);
                  visible.putAll(names);
                  return names.keySet();
                });
    Resolver resolver = new Resolver(visible, open);
    List<Binding> definitions = resolver.definitions(parsed.definitions());
    Term term = parsed.term();
    return new Parser.File(definitions, term == null ? null : resolver.apply(term));
  }

  /** What a module defines itself. Its own imports and its final term are not passed on. */
  Map<String, Name> module(String name, Path folder, @Nullable Span place) {
    Path file = Library.MODULES.contains(name) ? null : find(name, folder, place);
    String key = file == null ? name : identity(file);
    Map<String, Name> names = exports.get(key);
    if (names != null) {
      return names;
    }
    if (!begun.add(key)) {
      throw error(
          place, "`" + name + "` imports itself", "move what the files share into another one");
    }
    Source source = file == null ? Library.source(name) : Source.read(file);
    Path beside = file == null ? folder : file.resolveSibling("");
    names = new HashMap<>();
    for (Binding binding : read(whole(source), beside, new HashMap<>(), false).definitions()) {
      imported.add(binding);
      names.put(binding.name().text(), binding.name());
    }
    exports.put(key, names);
    return names;
  }

  private static Path find(String name, Path folder, @Nullable Span place) {
    String fileName = name.endsWith(".lam") ? name : name + ".lam";
    String cause = "there is no module `" + Phrase.brief(name) + "`";
    try {
      for (Path file : List.of(folder.resolve(fileName), folder.resolve(name))) {
        if (Files.isRegularFile(file)) {
          return file;
        }
      }
      throw error(
          place,
          cause + ", and no file " + folder.resolve(fileName),
          Spelling.suggestion(name, Library.MODULES)
              .orElse("the standard library has " + String.join(", ", Library.MODULES)));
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

package lampi.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lampi.calculus.pifra.PifraReader;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Blc;
import lampi.encoder.syntax.LambdaNotation;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reads programs from texts and files.
 *
 * @param language null to choose by a file's extension, with λ for anything else
 * @param scope the definitions that a program may use, and whether a λ-program may have free
 *     variables
 */
public record ProgramLoader(@Nullable SourceLanguage language, LambdaScope scope) {
  /** The scope that has these modules, and reads texts in that notation. */
  public static LambdaScope scope(LambdaNotation notation, List<String> modules) {
    LambdaScope scope = LambdaScope.EMPTY.in(notation);
    for (String module : modules) {
      scope = scope.importing(module);
    }
    return scope;
  }

  /** The notation in which λ text is read when this language is chosen. */
  public static LambdaNotation notation(@Nullable SourceLanguage language) {
    return language == SourceLanguage.TEXTBOOK
        ? LambdaNotation.TEXTBOOK
        : language == SourceLanguage.DEBRUIJN ? LambdaNotation.DEBRUIJN : LambdaNotation.LAMBDA;
  }

  /**
   * One program for each term among the entries. Each gets the notes that come before the next
   * term.
   */
  public static List<LoadedProgram> programs(Source source, List<LambdaScope.Entry> entries) {
    List<LoadedProgram> programs = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Term term = null;
    for (LambdaScope.Entry entry : entries) {
      if (entry.term().isPresent()) {
        if (term != null) {
          programs.add(new LoadedProgram.Lambda(source, term, new byte[0], List.copyOf(notes)));
          notes.clear();
        }
        term = entry.term().get();
      }
      notes.addAll(entry.notes());
    }
    if (term != null) {
      programs.add(new LoadedProgram.Lambda(source, term, new byte[0], List.copyOf(notes)));
    }
    return programs;
  }

  public LoadedProgram read(Path file) {
    return beside(file).decode(file.toString(), Source.bytes(file));
  }

  /** This loader, with imported files found beside that one. */
  public ProgramLoader beside(Path file) {
    return new ProgramLoader(language, scope.beside(file));
  }

  public LoadedProgram decode(String name, byte[] bytes) {
    SourceLanguage told = languageOf(name);
    if (told == SourceLanguage.BLC8) {
      return packed(name, bytes, List.of());
    } else if (told == SourceLanguage.BLC && language == null) {
      return digitsOrPacked(name, bytes);
    }
    return parse(Source.decode(name, bytes));
  }

  public LoadedProgram parse(Source source) {
    return switch (languageOf(source.name())) {
      case LAMBDA, TEXTBOOK, DEBRUIJN -> lambda(source);
      case PI -> pi(source);
      case PIFRA -> {
        PifraReader.Reading reading = PifraReader.read(source);
        yield new LoadedProgram.Pi(source, reading.program(), reading.notes());
      }
      case BLC -> {
        Blc.Program digits = Blc.ascii(source);
        yield new LoadedProgram.Lambda(source, digits.term(), digits.input(), List.of());
      }
      case BLC8 -> throw new BadInput(source.name() + ": packed BLC is bytes, so it needs a file");
    };
  }

  /** The terms of a λ text that has one on each line. */
  public List<LoadedProgram> parseLines(Source source) {
    if (!languageOf(source.name()).isLambdaText()) {
      throw new BadInput(source.name() + ": only λ text can be read as a term on each line");
    }
    return programs(source, textScope().readLines(source));
  }

  private LambdaScope textScope() {
    return language == null ? scope : scope.in(notation(language));
  }

  private LoadedProgram lambda(Source source) {
    try {
      return programs(source, List.of(textScope().program(source))).get(0);
    } catch (BadInput e) {
      boolean mayBePi = language == null && !source.name().endsWith(".lam");
      throw LanguageHints.orPifra(mayBePi ? LanguageHints.orPi(e, source) : e, source);
    }
  }

  private LoadedProgram pi(Source source) {
    try {
      LoadedProgram.Pi program = ImportLinker.read(source, scope);
      return language == null ? LanguageHints.withNoteOnPifra(program) : program;
    } catch (BadInput e) {
      throw LanguageHints.orPifra(e, source);
    }
  }

  /**
   * Reads a .blc file, which may hold digits or packed bytes, as many packed files have that
   * extension. No packed term begins with the byte of a digit. One may begin with a blank, though:
   * the byte of a space encodes the identity.
   */
  private LoadedProgram digitsOrPacked(String name, byte[] bytes) {
    Source source;
    try {
      source = Source.decode(name, bytes);
    } catch (BadInput notText) {
      return packed(name, bytes, List.of());
    }
    String text = source.text();
    String start = text.stripLeading();
    if (text.isEmpty() || start.startsWith("0") || start.startsWith("1")) {
      try {
        return parse(source);
      } catch (BadInput e) {
        if (start.length() == text.length() || text.matches("[01\\s]*")) {
          throw e;
        }
      }
    }
    Matcher digits = Pattern.compile("(?m)^\\h*+0[01 ]{3,}+").matcher(text);
    if (!digits.find()) {
      return packed(name, bytes, List.of());
    }
    String note =
        new Span(source, digits.start(), digits.end())
            .note(
                "the file does not start with a term in digits, so it is read as packed",
                "if this is the term, remove all else; if not, use --language blc8");
    return packed(name, bytes, List.of(note));
  }

  private static LoadedProgram packed(String name, byte[] bytes, List<String> notes) {
    Blc.Program packed = Blc.packed(name, bytes);
    Source printed = new Source(name, LambdaPrinter.print(packed.term()));
    return new LoadedProgram.Lambda(printed, packed.term(), packed.input(), notes);
  }

  public SourceLanguage languageOf(String name) {
    if (language != null) {
      return language;
    }
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".pi" -> SourceLanguage.PI;
      case ".blc", ".ulamb" -> SourceLanguage.BLC;
      case ".blc8" -> SourceLanguage.BLC8;
      default -> SourceLanguage.LAMBDA;
    };
  }
}

package lampi.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lampi.Language;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.Blc;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Scope;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A way to read programs.
 *
 * @param language null to go by a file's extension, and to take anything else for λ
 * @param scope what a λ-program may use, and whether it may have free variables
 */
public record Loader(@Nullable Language language, Scope scope) {
  public Loaded read(Path file) {
    return beside(file).decode(file.toString(), Source.bytes(file));
  }

  /** This loader, with imported files found beside that one. */
  public Loader beside(Path file) {
    return new Loader(language, scope.beside(file));
  }

  public Loaded decode(String name, byte[] bytes) {
    Language told = languageOf(name);
    if (told == Language.BLC8 || (language == null && told == Language.BLC && isPacked(bytes))) {
      Blc.Program packed = Blc.packed(name, bytes);
      Source printed = new Source(name, LambdaPrinter.print(packed.term()));
      return new Loaded.Lambda(printed, packed.term(), packed.input());
    }
    return parse(Source.decode(name, bytes));
  }

  public Loaded parse(Source source) {
    return switch (languageOf(source.name())) {
      case LAMBDA -> lambda(source);
      case PI -> pi(source);
      case BLC -> {
        Blc.Program digits = Blc.ascii(source);
        yield new Loaded.Lambda(source, digits.term(), digits.input());
      }
      case BLC8 -> throw new BadInput(source.name() + ": packed BLC is bytes, so it needs a file");
    };
  }

  /** The terms of a λ text that has one on each line. */
  public List<Loaded> parseLines(Source source) {
    if (languageOf(source.name()) != Language.LAMBDA) {
      throw new BadInput(source.name() + ": only λ text can be read as a term on each line");
    }
    List<Loaded> programs = new ArrayList<>();
    for (Term term : scope.parseLines(source)) {
      programs.add(new Loaded.Lambda(source, term));
    }
    return programs;
  }

  /** Text with no extension to go by may have been meant as π, which the error then says. */
  private Loaded lambda(Source source) {
    try {
      return new Loaded.Lambda(source, scope.parse(source));
    } catch (BadInput e) {
      if (language == null && !source.name().endsWith(".lam") && isPi(source)) {
        throw new BadInput(e.getMessage() + "\nIf this is a π process, say so with --language pi.");
      }
      throw e;
    }
  }

  private static boolean isPi(Source source) {
    try {
      PiParser.parse(source);
      return true;
    } catch (BadInput e) {
      return false;
    }
  }

  private static Loaded pi(Source source) {
    Program process = PiParser.parse(source);
    Sorts.check(process);
    return new Loaded.Pi(source, process);
  }

  /**
   * Many packed files are called .blc. Digits start with a 0, white space or an encoding's mark.
   */
  private static boolean isPacked(byte[] bytes) {
    try {
      String text = Source.decode("", bytes).text().stripLeading();
      return !text.isEmpty() && text.charAt(0) != '0' && text.charAt(0) != '1';
    } catch (BadInput notText) {
      return true;
    }
  }

  public Language languageOf(String name) {
    if (language != null) {
      return language;
    }
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".pi" -> Language.PI;
      case ".blc", ".ulamb" -> Language.BLC;
      case ".blc8" -> Language.BLC8;
      default -> Language.LAMBDA;
    };
  }
}

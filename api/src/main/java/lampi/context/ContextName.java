package lampi.context;

import lampi.calculus.syntax.PiPrinter;

/**
 * A name as the user of a π process knows it: a public name by its text, and a private one that the
 * process has given away by its number, such as {@code #1}.
 */
public record ContextName(String text, boolean isPrivate) {
  /** The private name if the text is a number after {@code #}, and otherwise the public one. */
  public static ContextName of(String text) {
    return new ContextName(text, text.startsWith("#") && text.matches("#[0-9]+"));
  }

  @Override
  public String toString() {
    return isPrivate ? text : PiPrinter.name(text);
  }
}

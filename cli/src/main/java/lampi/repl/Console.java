package lampi.repl;

import org.jspecify.annotations.Nullable;

/** Where the user's text comes from. */
public interface Console extends AutoCloseable {
  /** The next definition, term or command, which may span lines, or null at the end. */
  @Nullable String entry();

  /** One line in answer to a question, or null if the user will give none. */
  @Nullable String answer(String prompt);

  /** Whether a person is typing, for whom an interrupt stops one entry and not the REPL. */
  boolean isInteractive();

  /** After an interrupt: drops what is left of a pasted text. */
  default void forgetPasted() {}

  @Override
  void close();
}

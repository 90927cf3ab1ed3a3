package lampi.load;

import java.util.List;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;

/** A program that has been read: a λ-term or a π process. */
public sealed interface LoadedProgram {
  /** The text that it was read from. For a packed binary file, this is the printed term. */
  Source source();

  /** The λ-term. For a process this throws {@link BadInput}. */
  Term term();

  /** The process itself, or the term's encoding. */
  PiProgram program(EncodingKind encoding, EvaluationOrder order);

  /** The free variables of a term, or the free names of a process. */
  List<Name> free();

  /** Warnings about the text. Each is a complete message, with a place and advice. */
  List<String> notes();

  /** A λ-term. In a binary file, the bytes after the term are the start of its {@code input}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Lambda(Source source, Term term, byte[] input, List<String> notes)
      implements LoadedProgram {
    public Lambda(Source source, Term term) {
      this(source, term, new byte[0], List.of());
    }

    @Override
    public PiProgram program(EncodingKind encoding, EvaluationOrder order) {
      return Encoder.encode(term, encoding, order).program();
    }

    @Override
    public List<Name> free() {
      return FreeVariables.of(term);
    }
  }

  /** A well-sorted π process. */
  record Pi(Source source, PiProgram process, List<String> notes) implements LoadedProgram {
    public Pi(Source source, PiProgram process) {
      this(source, process, List.of());
    }

    @Override
    public Term term() {
      throw new BadInput(source.name() + ": this is a π process, where a λ-program is needed");
    }

    @Override
    public PiProgram program(EncodingKind encoding, EvaluationOrder order) {
      return process;
    }

    @Override
    public List<Name> free() {
      return List.copyOf(FreeNames.of(process));
    }
  }
}

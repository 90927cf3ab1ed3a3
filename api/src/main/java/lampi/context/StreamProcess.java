package lampi.context;

import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;
import static lampi.calculus.text.Span.NONE;

import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.settings.SettingValues;

/**
 * A program applied to its input as a list. The process asks for a byte by {@code read<i,k>},
 * prints an element by {@code write<n,k>}, and ends with an output on {@code done}.
 *
 * <p>The context cannot know when a program has done with a cell of its input. So the cells are
 * made by a process beside the program, {@code streams.lam}, and are collected like any others.
 */
public final class StreamProcess {
  public static final Name DONE = Name.free("done");
  static final Name READ = Name.free("read");
  static final Name WRITE = Name.free("write");
  private static final Name ANSWER = Name.free("answer");
  static final String ADAPTER = "streams.lam";

  private StreamProcess() {}

  /** The term must be closed, and {@code io} must be one of the adapters of {@code --io}. */
  public static PiProgram of(
      Term term, EncodingKind encoding, EvaluationOrder order, DataAdapter io) {
    Name p = Name.fresh("p");
    PiProgram encoded = Encoder.encodeForData(term, encoding, order, p);
    Process main = encoded.main();
    return new PiProgram(
        encoded.definitions(), encoding.isLazy() ? lazily(main, p, io) : byValue(main, p, io));
  }

  /** {@code new q. ([[ADAPTER]]q | new p. ([[M]]p | p(x). q(f). f<x,done>))} */
  private static Process byValue(Process main, Name p, DataAdapter io) {
    Name q = Name.fresh("q");
    Name x = Name.fresh("x");
    // Under call by value, η-expansion delays the rest of the list.
    Term adapter = adapter("delay f x z = f x z;", io);
    return restrict(
        q,
        Encoder.encode(adapter, EncodingKind.MILNER, EvaluationOrder.LEFT, q).main(),
        restrict(p, main, receive(NONE, p, x, call(q, x))));
  }

  /** {@code new q. ([[ADAPTER]]q | new x. (x(p). [[M]]p | q(f). f<x,done>))} */
  private static Process lazily(Process main, Name p, DataAdapter io) {
    Name q = Name.fresh("q");
    Name x = Name.fresh("x");
    Name read = Name.fresh("reader");
    Name write = Name.fresh("writer");
    Term adapter = renamed(adapter("delay f x = f x;", io), Map.of(READ, read, WRITE, write));
    return new Process.Restriction(
        List.of(q, read, write),
        parallel(
            strict(read, READ),
            strict(write, WRITE),
            Encoder.encode(adapter, EncodingKind.NEED, EvaluationOrder.LEFT, q).main(),
            restrict(x, receive(NONE, x, p, main), call(q, x))));
  }

  /** {@code q(f). f<x,done>} */
  private static Process call(Name q, Name x) {
    Name f = Name.fresh("f");
    return receive(NONE, q, f, send(NONE, f, x, DONE));
  }

  /**
   * Serves a variable of a lazy encoding. Its value is a function that evaluates its argument and
   * sends the value on the channel. Only the adapter reads and writes, each cell of its input once
   * and in order. So one name can take every answer, and no continuation has to leave the process.
   *
   * <pre>{@code
   * new f. (!variable(t). t<f> | !f(x,k). new s. (x<s> | s(n). (channel<n,answer> | answer(m). k<m>)))
   * }</pre>
   */
  private static Process strict(Name variable, Name channel) {
    Name f = Name.fresh("f");
    Name t = Name.fresh("t");
    Name x = Name.fresh("x");
    Name k = Name.fresh("k");
    Name s = Name.fresh("s");
    Name n = Name.fresh("n");
    Name m = Name.fresh("m");
    Process ask =
        parallel(send(NONE, channel, n, ANSWER), receive(NONE, ANSWER, m, send(NONE, k, m)));
    Process body = restrict(s, send(NONE, x, s), receive(NONE, s, n, ask));
    return restrict(
        f,
        serve(NONE, variable, List.of(t), send(NONE, t, f)),
        serve(NONE, f, List.of(x, k), body));
  }

  private static Term adapter(String delay, DataAdapter io) {
    String text = delay + Resource.text(StreamProcess.class, ADAPTER) + SettingValues.of(io);
    return LambdaScope.EMPTY.open(true).parse(Source.of(ADAPTER, text));
  }

  private static Term renamed(Term term, Map<Name, Name> names) {
    return term instanceof Term.Variable x
        ? new Term.Variable(names.getOrDefault(x.name(), x.name()), x.span())
        : Terms.map(term, part -> renamed(part, names));
  }
}

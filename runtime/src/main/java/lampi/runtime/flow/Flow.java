package lampi.runtime.flow;

import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/** A process that uses its continuation name k exactly once, with k left unwritten. */
public sealed interface Flow {
  /** {@code k<value>} */
  record Answer(Expression value) implements Flow {}

  /** {@code target<arguments, k>} */
  record Ask(Name target, List<Expression> arguments, Span span) implements Flow {}

  /** {@code Constant(arguments, k)} */
  record Invoke(String constant, List<Expression> arguments, Span span) implements Flow {}

  /** {@code if condition then consequent else alternative} */
  record Choose(Expression condition, Flow consequent, Flow alternative, Span span)
      implements Flow {}

  /** {@code new q, r. (branch at q | branch at r | q(x). r(y). rest)}, for results x and y */
  record Await(List<Flow> branches, List<Name> results, Flow rest) implements Flow {}

  /** {@code new f, g. (server of f | server of g | rest)} */
  record Serve(List<Server> servers, Flow rest) implements Flow {}

  /**
   * {@code !name(parameters, k). body}; or, if {@code once}, a thunk: the body runs for the first
   * message, and its answer is replicated.
   */
  record Server(Name name, List<Name> parameters, Flow body, boolean once) {
    /** What a server that takes no values answers with, if that is all it does. */
    @Nullable Expression answer() {
      return parameters.isEmpty() && body instanceof Answer answer ? answer.value() : null;
    }

    /** The function that a server of this arity answers with, if that is all it does. */
    @Nullable Server answeredFunction(int arity) {
      return parameters.size() == arity
              && body instanceof Serve serve
              && serve.servers().size() == 1
              && serve.servers().get(0).parameters().size() == 1
              && serve.rest() instanceof Answer answer
              && answer.value().equals(serve.servers().get(0).name())
          ? serve.servers().get(0)
          : null;
    }
  }
}

package lampi.runtime.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.value.Data;
import org.jspecify.annotations.Nullable;

/**
 * Turns flows into statements. A value sent on a continuation name reaches its input here, without
 * a step. Where the server of a name is known, so is the callee; and a chain of messages to a
 * curried server becomes one message to a twin that takes them all.
 */
final class Simplifier {
  private static final int MOST_CURRIED = 8;

  private final Recogniser recogniser;
  private final Units.Setting setting;
  private final Map<Name, Variable> freeNames = new HashMap<>();
  private Map<Name, Variable> variables = new HashMap<>();
  private final Map<String, Handler> constants = new HashMap<>();
  private final List<Handler> constantGroup = new ArrayList<>();
  private final Handler root = new Handler(false, new ArrayList<>());

  private List<Statement> code = root.body;

  /** How many calls so far may take long. Only a branch with one is worth another worker. */
  private int longCalls;

  Simplifier(Recogniser recogniser, Units.Setting setting) {
    this.recogniser = recogniser;
    this.setting = setting;
    emit(Statement.label()).group = constantGroup;
  }

  /** The handler, not itself a server, that evaluates the flow. */
  Handler evaluation(Flow flow) {
    tail(flow);
    return root;
  }

  /** The handler that makes the servers, and ends in a return with all their names as operands. */
  Handler installation(List<Flow.Server> servers) {
    serve(servers);
    List<Variable> names = new ArrayList<>();
    for (Flow.Server server : servers) {
      names.add(variable(server.name()));
    }
    emit(new Statement(Kind.RETURN, null, names));
    return root;
  }

  private void tail(Flow flow) {
    Flow last = preliminaries(flow);
    if (last instanceof Flow.Choose choose) {
      Statement otherwise = branch(choose);
      tail(choose.consequent());
      emit(otherwise);
      tail(choose.alternative());
    } else {
      Variable value = action(last, true);
      if (value != null) {
        emit(new Statement(Kind.RETURN, null, List.of(value)));
      }
    }
  }

  private Variable value(Flow flow) {
    Flow last = preliminaries(flow);
    if (!(last instanceof Flow.Choose choose)) {
      return requireNonNull(action(last, false));
    }
    Variable result = new Variable();
    Statement end = Statement.label();
    Statement otherwise = branch(choose);
    emit(new Statement(Kind.MOVE, result, List.of(value(choose.consequent()))));
    emit(new Statement(Kind.JUMP, null, List.of())).target = end;
    emit(otherwise);
    emit(new Statement(Kind.MOVE, result, List.of(value(choose.alternative()))));
    emit(end);
    return result;
  }

  /** Emits the test, and gives the label that its alternative must follow. */
  private Statement branch(Flow.Choose choose) {
    Statement branch = emit(new Statement(Kind.BRANCH, null, List.of(value(choose.condition()))));
    branch.span = choose.span();
    branch.target = Statement.label();
    return branch.target;
  }

  /** Emits all that comes before the flow's last action or choice, and gives that. */
  private Flow preliminaries(Flow flow) {
    Flow rest = flow;
    while (true) {
      if (rest instanceof Flow.Serve serve) {
        serve(serve.servers());
        rest = serve.rest();
      } else if (rest instanceof Flow.Await await) {
        await(await);
        rest = await.rest();
      } else {
        return rest;
      }
    }
  }

  private void await(Flow.Await await) {
    Statement from = await.branches().size() > 1 ? emit(Statement.label()) : null;
    int atStart = longCalls;
    for (int i = 0; i < await.branches().size(); i++) {
      Flow branch = await.branches().get(i);
      boolean hasCompany = from != null && longCalls > atStart;
      variables.put(
          await.results().get(i), hasCompany ? fork(branch, requireNonNull(from)) : value(branch));
    }
  }

  private Variable fork(Flow branch, Statement from) {
    Variable result = new Variable();
    Statement fork = emit(new Statement(Kind.FORK, result, List.of()));
    int before = longCalls;
    Variable value = value(branch);
    if (longCalls == before) {
      fork.dropped = true;
      return value;
    }
    fork.from = from;
    fork.target = emit(new Statement(Kind.JOIN, result, List.of(value)));
    return result;
  }

  /** Emits an answer or a call, and gives its value; null if it became a tail call. */
  private @Nullable Variable action(Flow flow, boolean inTail) {
    if (flow instanceof Flow.Answer answer) {
      return value(answer.value());
    }
    if (flow instanceof Flow.Ask it) {
      Variable callee = variable(it.target());
      return call(callee, values(it.arguments()), it.target().text(), it.span(), inTail);
    }
    Flow.Invoke it = (Flow.Invoke) flow;
    return call(constant(it.constant()), values(it.arguments()), it.constant(), it.span(), inTail);
  }

  private @Nullable Variable call(
      Variable callee, List<Variable> arguments, String channel, Span span, boolean inTail) {
    Handler known = callee.handler;
    if (known != null && known.ready != null && arguments.isEmpty()) {
      return known.ready;
    }
    Variable.Partial partial = callee.given(arguments);
    boolean saturated = partial != null && partial.arguments().size() == partial.handler().curried;
    List<Variable> operands = new ArrayList<>();
    operands.add(saturated ? requireNonNull(partial).handler().twin().name : callee);
    operands.addAll(saturated ? requireNonNull(partial).arguments() : arguments);
    Variable result = inTail ? null : new Variable();
    Statement call = emit(new Statement(inTail ? Kind.TAIL_CALL : Kind.CALL, result, operands));
    call.span = span;
    call.place = setting.places().add(channel, true, span);
    if (partial != null && !saturated && result != null) {
      result.partial = partial;
      call.harmless = true;
    } else {
      longCalls++;
    }
    return result;
  }

  private Variable constant(String constant) {
    Handler handler = constants.get(constant);
    if (handler == null) {
      Flow.Server server = recogniser.constant(constant);
      // The caller may stand in the same constant's body, where its names have other values.
      Map<Name, Variable> callers = variables;
      variables = new HashMap<>();
      handler = declare(server, constantGroup);
      constants.put(constant, handler);
      define(handler, server);
      variables = callers;
    }
    return handler.name;
  }

  private void serve(List<Flow.Server> servers) {
    if (servers.size() == 1 && isAlias(servers.get(0))) {
      return;
    }
    List<Handler> group = new ArrayList<>();
    emit(Statement.label()).group = group;
    List<Handler> handlers = new ArrayList<>();
    List<Flow.Server> bodies = new ArrayList<>();
    for (Flow.Server server : servers) {
      // A trigger that only hands out a function is a thunk evaluated in advance.
      Flow.Server function = setting.anonymous() ? server.answeredFunction(0) : null;
      Flow.Server worker = function == null ? server : function;
      Handler handler = declare(worker, group);
      if (function != null) {
        declareReady(server, handler.name, group);
      } else if (setting.anonymous() && server.answer() instanceof Datum datum) {
        declareReady(server, value(datum), group);
        continue;
      }
      handler.forwards = servers.size() == 1 && server.once() && forwardsTo(server) != null;
      handlers.add(handler);
      bodies.add(worker);
    }
    for (int i = 0; i < handlers.size(); i++) {
      define(handlers.get(i), bodies.get(i));
    }
  }

  /** Binds a trigger that only asks another to that other one, if nothing could tell. */
  private boolean isAlias(Flow.Server server) {
    Variable target = forwardsTo(server);
    if (target == null || (server.once() && (target.handler == null || !target.handler.once))) {
      return false;
    }
    variables.put(server.name(), target);
    return true;
  }

  private @Nullable Variable forwardsTo(Flow.Server server) {
    return setting.anonymous()
            && server.parameters().isEmpty()
            && server.body() instanceof Flow.Ask ask
            && ask.arguments().isEmpty()
            && !ask.target().equals(server.name())
        ? variable(ask.target())
        : null;
  }

  private void declareReady(Flow.Server server, Variable value, List<Handler> group) {
    Handler thunk = new Handler(true, group);
    thunk.ready = value;
    variables.put(server.name(), thunk.name);
  }

  private Handler declare(Flow.Server server, List<Handler> group) {
    Handler handler = new Handler(server.once(), group);
    variables.put(server.name(), handler.name);
    for (Name parameter : server.parameters()) {
      Variable variable = new Variable();
      variables.put(parameter, variable);
      handler.parameters.add(variable);
    }
    for (Flow.Server next = server.answeredFunction(1);
        next != null && handler.curried < MOST_CURRIED && !recogniser.isRecursive(next);
        next = next.answeredFunction(1)) {
      handler.curried++;
    }
    return handler;
  }

  private void define(Handler handler, Flow.Server server) {
    List<Statement> outerCode = code;
    int outerCalls = longCalls;
    code = handler.body;
    emit(new Statement(Kind.ENTER, null, List.of()));
    if (server.once()) {
      Variable value = value(server.body());
      emit(new Statement(Kind.SETTLE, null, List.of(handler.name, value)));
      emit(new Statement(Kind.RETURN, null, List.of(value)));
    } else {
      tail(server.body());
    }
    if (handler.curried > 1) {
      handler.inner = variable(requireNonNull(server.answeredFunction(1)).name()).handler;
    }
    code = outerCode;
    longCalls = outerCalls;
  }

  private Variable value(Expression expression) {
    if (expression instanceof Name name) {
      return variable(name);
    }
    Variable result = new Variable();
    if (expression instanceof Datum datum) {
      result.constant = Data.of(datum);
    } else if (expression instanceof Expression.Operation it) {
      List<Variable> operands = List.of(value(it.left()), value(it.right()));
      Statement compute = emit(new Statement(Kind.COMPUTE, result, operands));
      compute.operator = it.operator();
      compute.span = it.span();
    } else if (expression instanceof Expression.IsData it) {
      emit(new Statement(Kind.IS_DATA, result, List.of(variable(it.name()))));
    }
    return result;
  }

  private List<Variable> values(List<Expression> expressions) {
    List<Variable> values = new ArrayList<>();
    for (Expression expression : expressions) {
      values.add(value(expression));
    }
    return values;
  }

  private Variable variable(Name name) {
    Map<Name, Variable> scope = name.isFree() ? freeNames : variables;
    Variable variable = scope.get(name);
    if (variable == null) {
      variable = new Variable();
      variable.outside = name;
      scope.put(name, variable);
    }
    return variable;
  }

  private Statement emit(Statement statement) {
    DeepStack.stopIfInterrupted();
    code.add(statement);
    return statement;
  }
}

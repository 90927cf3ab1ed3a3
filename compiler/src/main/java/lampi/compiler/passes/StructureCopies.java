package lampi.compiler.passes;

import java.util.List;
import java.util.Set;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the loop by which an encoding puts a link in place of each name in a structure. Once
 * those links are removed, the loop puts each name back in its own place:
 *
 * <pre>{@code
 * def K(x, todo, done, r) = case todo of { [] -> r<@rename(x, done)>; n :: rest -> K(x, rest, n :: done, r) };
 * }</pre>
 *
 * <p>So {@code new r. (K(x, @names(x), [], r) | r(y). P)} is then {@code P{x/y}}.
 */
final class StructureCopies {
  /** {@code new reply. (K(original, @names(original), [], reply) | reply(copy). next)} */
  record Use(Name original, Name reply, Name copy, Code next) {}

  private static final Datum EMPTY = new Datum(EmptyList.INSTANCE);

  private StructureCopies() {}

  /** A quick test, which holds before the links are removed too. */
  static boolean mayBeOne(IrConstant constant) {
    return constant.parameters().size() == 4
        && constant.body() instanceof Code.Case loop
        && loop.subject().equals(constant.parameters().get(1))
        && loop.arms().size() == 2
        && loop.arms().get(0).pattern() instanceof Pattern.Constant end
        && end.datum().equals(EMPTY);
  }

  /** Whether a constant that satisfies {@link #mayBeOne} is the loop without links. */
  static boolean isOne(IrConstant constant) {
    List<Code.Arm> arms = ((Code.Case) constant.body()).arms();
    Name x = constant.parameters().get(0);
    Name done = constant.parameters().get(2);
    Name r = constant.parameters().get(3);
    return arms.get(0).body() instanceof Code.Send answer
        && answer.channel().equals(r)
        && Code.isNothing(answer.next())
        && answer.values().size() == 1
        && isCall(answer.values().get(0), Primitive.RENAME, List.of(x, done))
        && arms.get(1).pattern() instanceof Pattern.Compound cell
        && cell.kind() == ValueKind.LIST
        && cell.parts().get(0) instanceof Pattern.Binder n
        && cell.parts().get(1) instanceof Pattern.Binder rest
        && arms.get(1).body() instanceof Code.Unfold again
        && again.constant().equals(constant.name())
        && again.arguments().get(2) instanceof Expression.Operation more
        && more.operator() == Operator.CONS
        && List.of(more.left(), more.right()).equals(List.of(n.name(), done))
        && again.arguments().equals(List.of(x, rest.name(), more, r));
  }

  /** The use of one of these loops that the restriction is, or null. */
  static @Nullable Use use(Code.Restrict code, Set<String> loops) {
    List<Code> parts = Code.parts(code.body());
    Name r = code.names().get(0);
    return code.names().size() == 1
            && parts.size() == 2
            && parts.get(0) instanceof Code.Unfold call
            && loops.contains(call.constant())
            && call.arguments().get(0) instanceof Name x
            && !x.equals(r)
            && isCall(call.arguments().get(1), Primitive.NAMES, List.of(x))
            && call.arguments().subList(2, 4).equals(List.of(EMPTY, r))
            && parts.get(1) instanceof Code.Receive input
            && input.channel().equals(r)
            && !input.isReplicated()
            && input.parameters().size() == 1
        ? new Use(x, r, input.parameters().get(0), input.body())
        : null;
  }

  private static boolean isCall(Expression value, Primitive primitive, List<Name> arguments) {
    return value instanceof Expression.Builtin call
        && call.primitive() == primitive
        && call.arguments().equals(arguments);
  }
}

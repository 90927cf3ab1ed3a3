package lampi.compiler.ir;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;

/**
 * Checks the rules that every pass may rely on and must keep: each name is bound once and used in
 * its scope, processes and computations stand where they belong, each call of a constant fits its
 * definition, and each fork is joined once, by the computation that it stands in.
 */
public final class IrVerifier implements Code.Visitor<IrVerifier.Kind> {
  /** The two kinds of code. */
  public enum Kind {
    PROCESS,
    COMPUTATION,
    /** A case without arms, which can stand for either. */
    EITHER
  }

  private final Map<String, Integer> arities = new HashMap<>();
  private final Set<Name> everBound = new HashSet<>();
  private final Set<Name> inScope = new HashSet<>();

  /** The forks that the code at hand has to join. */
  private Set<Name> unjoined = new HashSet<>();

  private final Rewriter uses =
      new Rewriter() {
        @Override
        protected Expression use(Name name) {
          require(inScope.contains(name), "`" + name.text() + "` is out of scope");
          return name;
        }
      };

  private IrVerifier() {}

  /** Throws an {@link IllegalStateException} that names the first broken rule. */
  public static IrProgram verify(IrProgram program) {
    return DeepStack.call(() -> new IrVerifier().program(program));
  }

  private IrProgram program(IrProgram program) {
    for (IrConstant constant : program.constants()) {
      Integer earlier = arities.put(constant.name(), constant.parameters().size());
      require(earlier == null, "`" + constant.name() + "` is defined twice");
    }
    // Shared functions come first, as they may not use free names.
    group(program.functions());
    bind(program.free());
    for (IrConstant constant : program.constants()) {
      block(Kind.PROCESS, constant.parameters(), constant.body());
    }
    block(program.isComputation() ? Kind.COMPUTATION : Kind.PROCESS, List.of(), program.main());
    return program;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalStateException("malformed intermediate code: " + fault);
    }
  }

  private void bind(List<Name> names) {
    for (Name name : names) {
      require(everBound.add(name), "`" + name.text() + "` is bound twice");
      inScope.add(name);
    }
  }

  private Kind within(List<Name> names, Code body) {
    bind(names);
    Kind kind = body.accept(this);
    names.forEach(inScope::remove);
    return kind;
  }

  /** Checks code that runs apart from the code around it, and so can join none of its forks. */
  private Kind block(List<Name> names, Code body) {
    Set<Name> outer = unjoined;
    unjoined = new HashSet<>();
    Kind kind = within(names, body);
    unjoined = outer;
    return kind;
  }

  private Kind block(Kind wanted, List<Name> names, Code body) {
    return expect(wanted, block(names, body));
  }

  private static Kind expect(Kind wanted, Kind found) {
    require(
        wanted == found || wanted == Kind.EITHER || found == Kind.EITHER,
        "a " + found + " stands where a " + wanted + " belongs");
    return found == Kind.EITHER ? wanted : found;
  }

  private void group(List<IrFunction> functions) {
    bind(functions.stream().map(IrFunction::name).toList());
    for (IrFunction function : functions) {
      boolean fitsItsKind =
          switch (function.kind()) {
            case FUNCTION, THUNK -> true;
            case CURRIED ->
                function.parameters().size() > 1
                    && function.parameters().size() <= IrFunction.MOST_CURRIED;
            case READY -> function.body() instanceof Code.Return it && it.value().isAtom();
            case FORWARD -> function.body() instanceof Code.Call it && it.arguments().isEmpty();
          };
      require(
          fitsItsKind && (!function.isThunk() || function.parameters().isEmpty()),
          "`" + function.name().text() + "` is not of the kind " + function.kind());
      block(Kind.COMPUTATION, function.parameters(), function.body());
    }
  }

  @Override
  public Kind parallel(Code.Parallel code) {
    code.parts().forEach(part -> expect(Kind.PROCESS, part.accept(this)));
    return Kind.PROCESS;
  }

  @Override
  public Kind restrict(Code.Restrict code) {
    return expect(Kind.PROCESS, within(code.names(), code.body()));
  }

  @Override
  public Kind send(Code.Send code) {
    uses.use(code.channel());
    uses.values(code.values());
    return expect(Kind.PROCESS, code.next().accept(this));
  }

  @Override
  public Kind receive(Code.Receive code) {
    uses.use(code.channel());
    if (code.link() != null) {
      uses.use(code.link());
    }
    return expect(Kind.PROCESS, within(code.parameters(), code.body()));
  }

  @Override
  public Kind choose(Code.Choose code) {
    for (Code branch : code.branches()) {
      Code guarded = branch;
      while (guarded instanceof Code.Match match) {
        guarded = match.body();
      }
      require(
          guarded instanceof Code.Send
              || (guarded instanceof Code.Receive input && !input.isReplicated())
              || guarded instanceof Code.Choose
              || Code.isNothing(guarded),
          "a branch is unguarded");
      branch.accept(this);
    }
    return Kind.PROCESS;
  }

  @Override
  public Kind match(Code.Match code) {
    uses.value(code.left());
    uses.value(code.right());
    return expect(Kind.PROCESS, code.body().accept(this));
  }

  @Override
  public Kind unfold(Code.Unfold code) {
    int given = uses.values(code.arguments()).size();
    require(
        arities.getOrDefault(code.constant(), -1) == given,
        "no constant `" + code.constant() + "` takes " + given + " arguments");
    return Kind.PROCESS;
  }

  @Override
  public Kind conditional(Code.If code) {
    uses.value(code.condition());
    return block(block(List.of(), code.consequent()), List.of(), code.alternative());
  }

  @Override
  public Kind cases(Code.Case code) {
    uses.value(code.subject());
    if (code.arms().size() == 1) {
      return within(code.arms().get(0).pattern().binders(), code.arms().get(0).body());
    }
    Kind kind = Kind.EITHER;
    for (Code.Arm arm : code.arms()) {
      kind = block(kind, arm.pattern().binders(), arm.body());
    }
    return kind;
  }

  @Override
  public Kind define(Code.Define code) {
    group(code.functions());
    Kind kind = code.body().accept(this);
    code.functions().forEach(function -> inScope.remove(function.name()));
    return kind;
  }

  @Override
  public Kind let(Code.Let code) {
    if (code.value() instanceof Code.Join join) {
      require(unjoined.remove(join.handle()), "`" + join.handle().text() + "` cannot be joined");
    } else {
      block(Kind.COMPUTATION, List.of(), code.value());
    }
    return expect(Kind.COMPUTATION, within(List.of(code.name()), code.body()));
  }

  @Override
  public Kind fork(Code.Fork code) {
    block(Kind.COMPUTATION, List.of(), code.branch());
    unjoined.add(code.handle());
    Kind kind = expect(Kind.COMPUTATION, code.body().accept(this));
    require(!unjoined.contains(code.handle()), "`" + code.handle().text() + "` is never joined");
    return kind;
  }

  @Override
  public Kind join(Code.Join code) {
    throw new IllegalStateException("malformed intermediate code: a join stands outside a let");
  }

  @Override
  public Kind inspect(Code.Inspect code) {
    uses.value(code.subject());
    require(code.fields().size() == code.shape().fields(), "a shape has other fields");
    block(Kind.COMPUTATION, code.fields(), code.consequent());
    return block(Kind.COMPUTATION, List.of(), code.alternative());
  }

  @Override
  public Kind call(Code.Call code) {
    require(
        !code.isCurried()
            || (code.isApplication() && code.arguments().stream().allMatch(Expression::isAtom)),
        "a curried call needs one name or literal for each message");
    uses.value(code.callee());
    uses.values(code.arguments());
    return Kind.COMPUTATION;
  }

  @Override
  public Kind answer(Code.Return code) {
    uses.value(code.value());
    return Kind.COMPUTATION;
  }
}

package lampi.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;

/**
 * Copies code, from the outside in and from left to right. A pass overrides the forms that it
 * changes. An analysis overrides the forms that it looks at, and ignores the copy.
 */
public abstract class Rewriter implements Code.Visitor<Code> {
  private final Expression.Visitor<Expression> expressions = new ExpressionRewriter();

  public final IrProgram rewrite(IrProgram program) {
    List<IrFunction> functions = functions(program.functions());
    List<IrConstant> constants = new ArrayList<>();
    for (IrConstant constant : program.constants()) {
      constants.add(constant.withBody(rewrite(constant.body())));
    }
    return program.with(constants, functions, rewrite(program.main()));
  }

  public final Code rewrite(Code code) {
    DeepStack.stopIfInterrupted();
    return code.accept(this);
  }

  /**
   * Returns the expression that replaces a use of this name. Where a process uses the name, the
   * replacement must be a name too.
   */
  protected Expression use(Name name) {
    return name;
  }

  /**
   * Returns the name that replaces a binder of a computation: a parameter, or the name of a
   * function, a value, a fork, a field or a part of a pattern. It is called before any use.
   */
  protected Name bind(Name name) {
    return name;
  }

  private List<Name> binders(List<Name> names) {
    List<Name> bound = new ArrayList<>(names.size());
    for (Name name : names) {
      bound.add(bind(name));
    }
    return bound;
  }

  /** Rewrites a function whose name has been bound. */
  protected IrFunction function(IrFunction function) {
    List<Name> parameters = binders(function.parameters());
    return new IrFunction(function.name(), function.kind(), parameters, rewrite(function.body()));
  }

  protected final List<IrFunction> functions(List<IrFunction> functions) {
    List<IrFunction> rewritten = new ArrayList<>(functions.size());
    for (IrFunction it : functions) {
      rewritten.add(new IrFunction(bind(it.name()), it.kind(), it.parameters(), it.body()));
    }
    for (int i = 0; i < rewritten.size(); i++) {
      rewritten.set(i, function(rewritten.get(i)));
    }
    return rewritten;
  }

  protected final Expression value(Expression value) {
    return value.accept(expressions);
  }

  protected final List<Expression> values(List<Expression> values) {
    List<Expression> rewritten = new ArrayList<>(values.size());
    for (Expression value : values) {
      rewritten.add(value(value));
    }
    return rewritten;
  }

  @Override
  public Code parallel(Code.Parallel code) {
    List<Code> parts = new ArrayList<>(code.parts().size());
    for (Code part : code.parts()) {
      parts.add(rewrite(part));
    }
    return Code.parallel(parts);
  }

  @Override
  public Code restrict(Code.Restrict code) {
    return Code.restrict(code.names(), rewrite(code.body()));
  }

  @Override
  public Code send(Code.Send code) {
    return new Code.Send(
        (Name) use(code.channel()),
        values(code.values()),
        rewrite(code.next()),
        code.idle(),
        code.span());
  }

  @Override
  public Code receive(Code.Receive code) {
    Name channel = (Name) use(code.channel());
    Name link = code.link() == null ? null : (Name) use(code.link());
    return new Code.Receive(
        channel, code.parameters(), rewrite(code.body()), code.mode(), link, code.span());
  }

  @Override
  public Code choose(Code.Choose code) {
    List<Code> branches = new ArrayList<>(code.branches().size());
    for (Code branch : code.branches()) {
      branches.add(rewrite(branch));
    }
    return new Code.Choose(branches, code.idle(), code.span());
  }

  @Override
  public Code match(Code.Match code) {
    return new Code.Match(
        value(code.left()), value(code.right()), code.equal(), rewrite(code.body()));
  }

  @Override
  public Code unfold(Code.Unfold code) {
    return new Code.Unfold(code.constant(), values(code.arguments()), code.span());
  }

  @Override
  public Code conditional(Code.If code) {
    return new Code.If(
        value(code.condition()),
        rewrite(code.consequent()),
        rewrite(code.alternative()),
        code.span());
  }

  @Override
  public Code cases(Code.Case code) {
    Expression subject = value(code.subject());
    List<Code.Arm> arms = new ArrayList<>(code.arms().size());
    for (Code.Arm arm : code.arms()) {
      arms.add(new Code.Arm(arm.pattern().renamed(this::bind), rewrite(arm.body())));
    }
    return new Code.Case(subject, arms, code.span());
  }

  @Override
  public Code define(Code.Define code) {
    return new Code.Define(functions(code.functions()), rewrite(code.body()));
  }

  @Override
  public Code let(Code.Let code) {
    Code value = rewrite(code.value());
    return new Code.Let(bind(code.name()), value, rewrite(code.body()));
  }

  @Override
  public Code fork(Code.Fork code) {
    return new Code.Fork(bind(code.handle()), rewrite(code.branch()), rewrite(code.body()));
  }

  @Override
  public Code join(Code.Join code) {
    return code;
  }

  @Override
  public Code inspect(Code.Inspect code) {
    return new Code.Inspect(
        value(code.subject()),
        code.shape(),
        binders(code.fields()),
        rewrite(code.consequent()),
        rewrite(code.alternative()));
  }

  @Override
  public Code call(Code.Call code) {
    return new Code.Call(value(code.callee()), values(code.arguments()), code.sites());
  }

  @Override
  public Code answer(Code.Return code) {
    return new Code.Return(value(code.value()));
  }

  private final class ExpressionRewriter implements Expression.Visitor<Expression> {
    @Override
    public Expression name(Name name) {
      return use(name);
    }

    @Override
    public Expression datum(Datum datum) {
      return datum;
    }

    @Override
    public Expression operation(Expression.Operation it) {
      return new Expression.Operation(
          it.operator(), value(it.left()), value(it.right()), it.span());
    }

    @Override
    public Expression builtin(Expression.Builtin call) {
      return new Expression.Builtin(call.primitive(), values(call.arguments()), call.span());
    }

    @Override
    public Expression isData(Expression.IsData test) {
      return use(test.name()) instanceof Name name ? new Expression.IsData(name) : Datum.of(true);
    }
  }
}

package lampi.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/** Replaces each imported name in a process, and refuses the uses that no definition can serve. */
final class ImportRenaming implements Process.Visitor<Process> {
  private final Set<String> imported;
  private final Function<ImportUse, Name> replacement;
  private final Function<String, List<Name>> addedArguments;

  /**
   * @param addedArguments for a constant, the names that go before the arguments of each call
   */
  ImportRenaming(
      Set<String> imported,
      Function<ImportUse, Name> replacement,
      Function<String, List<Name>> addedArguments) {
    this.imported = imported;
    this.replacement = replacement;
    this.addedArguments = addedArguments;
  }

  private boolean isImported(Name name) {
    return name.isFree() && imported.contains(name.text());
  }

  @Override
  public Process nil(Process.Nil nil) {
    return nil;
  }

  @Override
  public Process output(Process.Output it) {
    Name channel = isImported(it.channel()) ? replacement.apply(called(it)) : it.channel();
    return new Process.Output(
        channel, values(it.values(), it.span()), it.next().accept(this), it.span());
  }

  private static ImportUse called(Process.Output call) {
    List<Expression> values = call.values();
    String name = call.channel().text();
    Expression last = values.isEmpty() ? null : values.get(values.size() - 1);
    if (!(last instanceof Name || last instanceof Expression.Builtin)) {
      throw new BadInput(
          call.span(),
          "`"
              + shown(name)
              + "` is imported, so a message to it ends with a channel for the answer",
          "write `" + shown(name) + "<x, r>`; for a public channel, choose another name");
    }
    return new ImportUse(name, values.size() - 1, call.span());
  }

  @Override
  public Process input(Process.Input it) {
    if (isImported(it.channel())) {
      String name = shown(it.channel().text());
      throw new BadInput(
          it.span(),
          "`" + name + "` is imported, so only its definition receives on it",
          "call it with `" + name + "<x, r>`; for a public channel, choose another name");
    }
    return new Process.Input(
        it.channel(), it.parameters(), it.body().accept(this), it.replicated(), it.span());
  }

  private static String shown(String name) {
    return Phrases.brief(name);
  }

  @Override
  public Process restriction(Process.Restriction it) {
    return new Process.Restriction(it.names(), it.body().accept(this));
  }

  @Override
  public Process parallel(Process.Parallel it) {
    return new Process.Parallel(all(it.parts()));
  }

  @Override
  public Process conditional(Process.Conditional it) {
    return new Process.Conditional(
        value(it.condition(), it.span()),
        it.consequent().accept(this),
        it.alternative().accept(this),
        it.span());
  }

  @Override
  public Process cases(Process.Case it) {
    Expression subject = value(it.subject(), it.span());
    List<Process.Arm> arms = new ArrayList<>();
    for (Process.Arm arm : it.arms()) {
      arms.add(new Process.Arm(arm.pattern(), arm.body().accept(this)));
    }
    return new Process.Case(subject, List.copyOf(arms), it.span());
  }

  @Override
  public Process call(Process.Call it) {
    List<Expression> arguments = new ArrayList<>(addedArguments.apply(it.constant()));
    arguments.addAll(values(it.arguments(), it.span()));
    return new Process.Call(it.constant(), List.copyOf(arguments), it.span());
  }

  @Override
  public Process choice(Process.Choice it) {
    return new Process.Choice(all(it.branches()), it.span());
  }

  @Override
  public Process tau(Process.Tau it) {
    return new Process.Tau(it.next().accept(this), it.span());
  }

  @Override
  public Process match(Process.Match it) {
    return new Process.Match(
        value(it.left(), it.span()),
        value(it.right(), it.span()),
        it.equal(),
        it.body().accept(this),
        it.span());
  }

  @Override
  public Process replication(Process.Replication it) {
    return new Process.Replication(it.body().accept(this), it.span());
  }

  private List<Process> all(List<Process> processes) {
    return processes.stream().map(process -> process.accept(this)).toList();
  }

  private List<Expression> values(List<Expression> expressions, Span place) {
    return expressions.stream().map(expression -> value(expression, place)).toList();
  }

  private Expression value(Expression expression, Span place) {
    return expression.accept(new InExpression(place));
  }

  /** Renames in the expressions of the construct at one place. */
  private final class InExpression implements Expression.Visitor<Expression> {
    private final Span place;

    InExpression(Span place) {
      this.place = place;
    }

    @Override
    public Name name(Name name) {
      return isImported(name)
          ? replacement.apply(new ImportUse(name.text(), ImportUse.VALUE, place))
          : name;
    }

    @Override
    public Expression datum(Datum datum) {
      return datum;
    }

    @Override
    public Expression operation(Expression.Operation it) {
      return new Expression.Operation(
          it.operator(), it.left().accept(this), it.right().accept(this), it.span());
    }

    @Override
    public Expression builtin(Expression.Builtin it) {
      return new Expression.Builtin(it.primitive(), values(it.arguments(), place), it.span());
    }

    @Override
    public Expression isData(Expression.IsData it) {
      return new Expression.IsData(name(it.name()));
    }
  }
}

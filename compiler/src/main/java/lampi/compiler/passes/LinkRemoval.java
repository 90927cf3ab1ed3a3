package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;
import org.jspecify.annotations.Nullable;

/** Removes links: {@code new y. (P | link from y to x)} becomes {@code P{x/y}}. */
public final class LinkRemoval extends Rewriter {
  private record Link(Name source, Name target, boolean replicated) {}

  /** The constants that are links, each with the input that is its body. */
  private final Map<String, Code.Receive> links;

  /** The constants that put a link in place of each name in a structure. */
  private final Set<String> structureLinks = new HashSet<>();

  private final InputCounts inputs;
  private final Map<Name, Name> substitution = new HashMap<>();

  /** The names on which removed copies of structures were sent, until they have another use. */
  private final Set<Name> unusedReplies = new HashSet<>();

  LinkRemoval(Map<String, Code.Receive> links, List<IrConstant> constants, InputCounts inputs) {
    this.links = links;
    this.inputs = inputs;
    for (IrConstant it : constants) {
      if (StructureCopies.mayBeOne(it)
          && StructureCopies.isOne(
              it.withBody(new LinkRemoval(links, List.of(), inputs).rewrite(it.body())))) {
        structureLinks.add(it.name());
      }
    }
  }

  /**
   * A match could tell a link from its target, so a program that compares names keeps its links.
   */
  public static IrProgram run(IrProgram program) {
    if (program.comparesNames()) {
      return program;
    }
    Map<String, Code.Receive> links = new HashMap<>();
    for (IrConstant constant : program.constants()) {
      if (constant.body() instanceof Code.Receive input && input.link() != null) {
        links.put(constant.name(), input);
      }
    }
    InputCounts inputs = new InputCounts(program);
    if (links.isEmpty() && !inputs.mayHaveLinks) {
      return program;
    }
    LinkRemoval removal = new LinkRemoval(links, program.constants(), inputs);
    List<IrConstant> constants = new ArrayList<>();
    for (IrConstant it : program.constants()) {
      constants.add(links.containsKey(it.name()) ? it : it.withBody(removal.rewrite(it.body())));
    }
    return program.with(constants, program.functions(), removal.rewrite(program.main()));
  }

  @Override
  protected Name use(Name name) {
    if (!unusedReplies.isEmpty()) {
      unusedReplies.remove(name);
    }
    Name current = name;
    for (Name next = substitution.get(name); next != null; next = substitution.get(next)) {
      current = next;
    }
    return current;
  }

  /**
   * Clears the link mark from an input that was not removed. Such an input has the shape of a link
   * but is an ordinary function, such as {@code \y. x y}.
   */
  @Override
  public Code receive(Code.Receive code) {
    return super.receive(code.withLink(null));
  }

  /**
   * Drops a test {@code if data x} or {@code if @name(x)} whose branches have become the same
   * output. The test chooses between sending data as they are and sending a link to a name, so it
   * is needless once that link is removed.
   */
  @Override
  public Code conditional(Code.If code) {
    Code.If test = (Code.If) super.conditional(code);
    boolean same =
        (test.condition() instanceof Expression.IsData
                || (test.condition() instanceof Expression.Builtin call
                    && call.primitive() == Primitive.NAME
                    && call.arguments().get(0).isAtom()))
            && test.consequent() instanceof Code.Send a
            && test.alternative() instanceof Code.Send b
            && Code.isNothing(a.next())
            && Code.isNothing(b.next())
            && a.channel().equals(b.channel())
            && a.values().equals(b.values());
    return same ? test.consequent() : test;
  }

  @Override
  public Code restrict(Code.Restrict code) {
    StructureCopies.Use copy = StructureCopies.use(code, structureLinks);
    if (copy != null) {
      substitution.put(copy.copy(), use(copy.original()));
      unusedReplies.add(copy.reply());
      Code rest = rewrite(copy.next());
      return unusedReplies.remove(copy.reply()) ? rest : Code.restrict(code.names(), rest);
    }
    Set<Name> bound = new HashSet<>(code.names());
    List<Code> parts = asynchronous(code.body(), bound);
    Name continuation = continuationSent(parts);
    List<Code> kept = new ArrayList<>();
    for (Code part : parts) {
      Link link = link(part);
      boolean removable =
          link != null
              && (link.replicated() || link.source().equals(continuation))
              && inputs.of(link.source()) == (part instanceof Code.Unfold ? 0 : 1)
              && !use(link.target()).equals(link.source());
      if (link != null && removable && bound.remove(link.source())) {
        substitution.put(link.source(), use(link.target()));
      } else {
        kept.add(part);
      }
    }
    List<Name> names = new ArrayList<>(code.names());
    names.retainAll(bound);
    return Code.restrict(names, parallel(new Code.Parallel(kept)));
  }

  /**
   * Returns the parallel parts of a restriction's body. It treats {@code new y. a<y>. P} as {@code
   * new y. (a<y> | P)} if P only waits on the new names that are sent, since P then cannot move
   * before the output anyway.
   */
  private List<Code> asynchronous(Code body, Set<Name> bound) {
    if (!(body instanceof Code.Send output) || bound.contains(output.channel())) {
      return Code.parts(body);
    }
    List<Code> parts = new ArrayList<>();
    parts.add(new Code.Send(output.channel(), output.values(), output.span()));
    for (Code part : Code.parts(output.next())) {
      Link link = link(part);
      Name subject =
          link != null ? link.source() : part instanceof Code.Receive it ? it.channel() : null;
      if (subject == null || !bound.contains(subject) || !output.values().contains(subject)) {
        return List.of(body);
      }
      parts.add(part);
    }
    return parts;
  }

  /** The name that the first part sends as the continuation of a call, if it does. */
  private static @Nullable Name continuationSent(List<Code> parts) {
    return !parts.isEmpty()
            && parts.get(0) instanceof Code.Send output
            && output.values().size() > 1
            && output.values().get(output.values().size() - 1) instanceof Name last
        ? last
        : null;
  }

  private @Nullable Link link(Code process) {
    if (process instanceof Code.Receive input && input.link() != null) {
      return new Link(input.channel(), input.link(), true);
    }
    if (process instanceof Code.Unfold call) {
      Code.Receive body = links.get(call.constant());
      if (body != null
          && call.arguments().get(0) instanceof Name source
          && call.arguments().get(1) instanceof Name target) {
        return new Link(source, target, body.isReplicated());
      }
    }
    return null;
  }
}

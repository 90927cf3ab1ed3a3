package lampi.calculus.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Does the rewriting of {@link CoreForms}. It recurses, so it runs on a {@link DeepStack}.
 *
 * <p>Every prefix that could be the first of a spare copy to fire must start the next copy. Such a
 * prefix may lie inside a constant, so the constant gets a version that does this, and that takes
 * the free names of the replication as further parameters. Each version has new binders.
 */
final class CoreRewriter {
  /** What a name is to a spare copy. It decides which prefixes on it could fire first. */
  private enum Role {
    /** It comes from outside the copy, so any prefix on it could. */
    OUTER,
    /** The copy restricts it and may receive on it at once, so an output on it could. */
    PRIVATE_READ,
    /** The copy restricts it and does not receive on it at once, so no prefix on it could. */
    PRIVATE_UNREAD,
    /**
     * It is, or comes from, a structure with names of the copy inside, so any prefix on it could.
     */
    EITHER
  }

  /** A replicated process that the {@code !} cannot move into. It compares by identity. */
  private final class Replica {
    final Definition definition;
    final UnguardedSubjects subjects;
    final boolean needsTwoCopies;
    final Span span;

    Replica(Process body, Span span) {
      Set<Name> outer = outerNames(body);
      definition = new Definition(newConstant("Replica"), List.copyOf(outer), body);
      subjects = new UnguardedSubjects(body, constants);
      needsTwoCopies = subjects.copiesMayCommunicate(outer, restricted);
      this.span = span;
    }
  }

  /**
   * A spare copy whose unguarded part is being rewritten.
   *
   * @param arguments the rewritten names with which the next copy is called
   * @param roles the roles of the source's names. A missing name is {@link Role#OUTER}.
   */
  private record Copy(Replica replica, List<Name> arguments, Map<Name, Role> roles) {
    Role role(Expression value) {
      return value instanceof Name name ? roles.getOrDefault(name, Role.OUTER) : roleOfParts(value);
    }

    Role roleOfParts(Expression value) {
      boolean holdsOwn =
          value.mayHoldNames() && value.names().stream().anyMatch(name -> role(name) != Role.OUTER);
      return holdsOwn ? Role.EITHER : Role.OUTER;
    }

    boolean mayBeOuter(Name name) {
      return role(name) == Role.OUTER || role(name) == Role.EITHER;
    }
  }

  /** A copy in which a constant is called, with the role of each argument. */
  private record Caller(Replica replica, List<Role> roles) {}

  /**
   * A version of a constant of the source, or of a replica's.
   *
   * @param replicated whether the body stands under a {@code !}
   */
  private record Version(String constant, boolean replicated, List<Caller> callers) {}

  private final PiProgram source;
  private final Map<String, Definition> constants;
  private final Set<Name> restricted = new HashSet<>();
  private final IdentityHashMap<Process, Replica> replicaOfBody = new IdentityHashMap<>();
  private final Map<String, Replica> replicaOfConstant = new HashMap<>();
  private final IdentityHashMap<Process, Set<Name>> outerNames = new IdentityHashMap<>();
  private final Map<Version, String> versions = new HashMap<>();
  private final Deque<Version> unwritten = new ArrayDeque<>();
  private final Set<String> generated = new HashSet<>();

  /** For each constant that is called under a {@code !}, the place of the first such call. */
  private final Map<String, Span> replicatedAt = new HashMap<>();

  /** The new name of each binder in the definition that is being written. */
  private Map<Name, Name> renamed = new HashMap<>();

  private final Expression.Visitor<Expression> renaming = new Renaming();
  private int lastSuffix;

  CoreRewriter(PiProgram source) {
    this.source = source;
    constants = source.constants();
    for (Process process : Subterms.of(source)) {
      if (process instanceof Process.Restriction restriction) {
        restricted.addAll(restriction.names());
      }
    }
  }

  CoreForms rewrite() {
    for (Definition definition : source.definitions()) {
      constantOf(new Version(definition.constant(), false, List.of()));
    }
    Process main = plain(source.main());
    List<Definition> definitions = new ArrayList<>();
    while (!unwritten.isEmpty()) {
      DeepStack.stopIfInterrupted();
      definitions.add(define(unwritten.remove()));
    }
    return new CoreForms(new PiProgram(List.copyOf(definitions), main), Set.copyOf(generated));
  }

  private Definition define(Version version) {
    Replica replica = replicaOfConstant.get(version.constant());
    Definition original =
        replica != null ? replica.definition : requireNonNull(constants.get(version.constant()));
    renamed = new HashMap<>();
    List<Name> own = bind(original.parameters());
    List<Name> parameters = new ArrayList<>(own);
    List<Copy> copies = new ArrayList<>();
    for (Caller caller : version.callers()) {
      List<Name> arguments =
          caller.replica().definition.parameters().stream()
              .map(it -> Name.fresh(it.text()))
              .toList();
      parameters.addAll(arguments);
      Map<Name, Role> roles = new HashMap<>();
      for (int i = 0; i < own.size(); i++) {
        roles.put(original.parameters().get(i), caller.roles().get(i));
      }
      copies.add(new Copy(caller.replica(), arguments, roles));
    }
    if (replica != null) {
      copies.add(new Copy(replica, own, new HashMap<>()));
    }
    Rules rules =
        new Rules(copies, version.replicated() ? replicatedAt.get(version.constant()) : null);
    return new Definition(
        constantOf(version), List.copyOf(parameters), original.body().accept(rules));
  }

  /** The name of a version, which is queued to be written if it is new. */
  private String constantOf(Version version) {
    String name = versions.get(version);
    if (name == null) {
      boolean unchanged = !version.replicated() && version.callers().isEmpty();
      name = unchanged ? version.constant() : newConstant(version.constant() + "_");
      versions.put(version, name);
      unwritten.add(version);
    }
    return name;
  }

  private String newConstant(String stem) {
    String name = stem + ++lastSuffix;
    while (constants.containsKey(name) || !generated.add(name)) {
      name = stem + ++lastSuffix;
    }
    return name;
  }

  /** The bound names that a process takes from outside, in order of first use. */
  private Set<Name> outerNames(Process root) {
    Set<Name> names = outerNames.get(root);
    if (names == null) {
      names = new LinkedHashSet<>();
      addOuterNames(root, new HashSet<>(), names);
      outerNames.put(root, names);
    }
    return names;
  }

  /** The names of an inner replication are remembered, so that nested ones take linear time. */
  private void addOuterNames(Process process, Set<Name> bound, Set<Name> names) {
    Iterable<Name> used =
        process instanceof Process.Replication inner
            ? outerNames(inner.body())
            : Subterms.uses(process);
    for (Name name : used) {
      if (!name.isFree() && !bound.contains(name)) {
        names.add(name);
      }
    }
    if (!(process instanceof Process.Replication)) {
      bound.addAll(Subterms.binders(process));
      for (Process part : Subterms.parts(process)) {
        addOuterNames(part, bound, names);
      }
    }
  }

  /** Rewrites a process that is under no {@code !} and in no spare copy. */
  private Process plain(Process process) {
    return process.accept(new Rules(List.of(), null));
  }

  private List<Name> bind(List<Name> binders) {
    List<Name> names = new ArrayList<>(binders.size());
    for (Name binder : binders) {
      Name name = Name.fresh(binder.text());
      renamed.put(binder, name);
      names.add(name);
    }
    return List.copyOf(names);
  }

  private Name rename(Name name) {
    return name.isFree() ? name : requireNonNull(renamed.get(name));
  }

  private List<Expression> rename(List<? extends Expression> values) {
    return values.stream().map(value -> value.accept(renaming)).toList();
  }

  /** Rewrites the unguarded part of a process. */
  private final class Rules implements Process.Visitor<Process> {
    /** The spare copies that the process is part of, outermost first. */
    private final List<Copy> copies;

    /** The place of the {@code !} that is being moved inwards, or null if there is none. */
    private final @Nullable Span bang;

    Rules(List<Copy> copies, @Nullable Span bang) {
      this.copies = copies;
      this.bang = bang;
    }

    @Override
    public Process nil(Process.Nil nil) {
      return nil;
    }

    @Override
    public Process output(Process.Output output) {
      if (bang != null) {
        return replicate(output, bang);
      }
      List<Copy> used =
          copies.stream()
              .filter(copy -> copy.role(output.channel()) != Role.PRIVATE_UNREAD)
              .toList();
      return new Process.Output(
          rename(output.channel()),
          rename(output.values()),
          continuation(output.next(), used),
          output.span());
    }

    @Override
    public Process input(Process.Input input) {
      // On a private channel, the output that this input meets starts the next copy.
      List<Copy> used = copies.stream().filter(copy -> copy.mayBeOuter(input.channel())).toList();
      return new Process.Input(
          rename(input.channel()),
          bind(input.parameters()),
          continuation(input.body(), used),
          input.replicated() || bang != null,
          input.span());
    }

    @Override
    public Process restriction(Process.Restriction restriction) {
      if (bang != null) {
        return replicate(restriction, bang);
      }
      for (Copy copy : copies) {
        for (Name name : restriction.names()) {
          copy.roles()
              .put(
                  name,
                  copy.replica().subjects.receivesOn(name)
                      ? Role.PRIVATE_READ
                      : Role.PRIVATE_UNREAD);
        }
      }
      return new Process.Restriction(bind(restriction.names()), restriction.body().accept(this));
    }

    @Override
    public Process parallel(Process.Parallel parallel) {
      List<Process> parts = new ArrayList<>();
      for (Process part : parallel.parts()) {
        parts.add(part.accept(this));
      }
      return new Process.Parallel(List.copyOf(parts));
    }

    @Override
    public Process conditional(Process.Conditional conditional) {
      return new Process.Conditional(
          conditional.condition().accept(renaming),
          conditional.consequent().accept(this),
          conditional.alternative().accept(this),
          conditional.span());
    }

    @Override
    public Process cases(Process.Case cases) {

      for (Copy copy : copies) {
        Role role = copy.roleOfParts(cases.subject());
        Subterms.binders(cases).forEach(binder -> copy.roles().put(binder, role));
      }
      List<Process.Arm> arms = new ArrayList<>();
      for (Process.Arm arm : cases.arms()) {
        Pattern pattern = arm.pattern().renamed(binder -> bind(List.of(binder)).get(0));
        arms.add(new Process.Arm(pattern, arm.body().accept(this)));
      }
      return new Process.Case(cases.subject().accept(renaming), List.copyOf(arms), cases.span());
    }

    @Override
    public Process choice(Process.Choice choice) {
      return bang != null ? replicate(choice, bang) : withTauSenders(choice);
    }

    @Override
    public Process tau(Process.Tau tau) {
      return bang != null ? replicate(tau, bang) : withTauSenders(tau);
    }

    @Override
    public Process match(Process.Match match) {
      return withBody(match, match.body().accept(this));
    }

    @Override
    public Process replication(Process.Replication replication) {
      return replication.body().accept(new Rules(copies, replication.span()));
    }

    @Override
    public Process call(Process.Call call) {
      if (bang == null) {
        return callVersion(call.constant(), false, call.arguments(), copies, call.span());
      }
      replicatedAt.putIfAbsent(call.constant(), bang);
      return callVersion(
          call.constant(), true, call.arguments(), copiesThatOwn(call.arguments()), call.span());
    }

    private Process withBody(Process.Match match, Process body) {
      return new Process.Match(
          match.left().accept(renaming),
          match.right().accept(renaming),
          match.equal(),
          body,
          match.span());
    }

    /** Rewrites a choice or a lone tau. Each tau gets its own channel and its own output. */
    private Process withTauSenders(Process guarded) {
      List<Process.Output> senders = new ArrayList<>();
      Process rewritten = branch(guarded, senders);
      if (senders.isEmpty()) {
        return rewritten;
      }
      List<Process> parts = new ArrayList<>(senders);
      parts.add(rewritten);
      return new Process.Restriction(
          senders.stream().map(Process.Output::channel).toList(),
          new Process.Parallel(List.copyOf(parts)));
    }

    private Process branch(Process branch, List<Process.Output> senders) {
      if (branch instanceof Process.Tau tau) {
        Name channel = Name.fresh("tau");
        senders.add(new Process.Output(channel, List.of(), Process.NIL, tau.span()));
        return new Process.Input(
            channel, List.of(), continuation(tau.next(), copies), false, tau.span());
      } else if (branch instanceof Process.Match match) {
        return withBody(match, branch(match.body(), senders));
      } else if (branch instanceof Process.Choice choice) {
        List<Process> branches = new ArrayList<>();
        for (Process inner : choice.branches()) {
          branches.add(branch(inner, senders));
        }
        return new Process.Choice(List.copyOf(branches), choice.span());
      }
      return branch.accept(this);
    }

    /** What follows a prefix, beside a replacement for each copy that the prefix uses up. */
    private Process continuation(Process next, List<Copy> used) {
      List<Process> parts = new ArrayList<>();
      if (used.isEmpty() || !(next instanceof Process.Nil)) {
        parts.add(plain(next));
      }
      for (Copy copy : used) {
        String constant =
            constantOf(new Version(copy.replica().definition.constant(), false, List.of()));
        parts.add(new Process.Call(constant, List.copyOf(copy.arguments()), copy.replica().span));
      }
      return parts.size() == 1 ? parts.get(0) : new Process.Parallel(List.copyOf(parts));
    }

    private Process replicate(Process body, Span span) {
      Replica replica = replicaOfBody.get(body);
      if (replica == null) {
        replica = new Replica(body, span);
        replicaOfBody.put(body, replica);
        replicaOfConstant.put(replica.definition.constant(), replica);
      }
      List<Name> arguments = replica.definition.parameters();
      List<Copy> callers = copiesThatOwn(arguments);
      for (Copy caller : callers) {
        // Each level would add parameters to the next, so there would be no last version.
        if (caller.replica().equals(replica)) {
          throw new BadInput(
              span,
              "this replication passes its new names to a replication of itself before any prefix",
              "put `tau.` or another prefix before the recursive call");
        }
      }
      String constant = replica.definition.constant();
      Process first = callVersion(constant, false, arguments, callers, span);
      return replica.needsTwoCopies
          ? new Process.Parallel(
              List.of(first, callVersion(constant, false, arguments, callers, span)))
          : first;
    }

    /**
     * The copies that restrict one of these names. An inner replication that uses none of a copy's
     * names is the same after its step as before, so it does not use that copy up.
     */
    private List<Copy> copiesThatOwn(List<? extends Expression> values) {
      return copies.stream()
          .filter(copy -> values.stream().anyMatch(value -> copy.role(value) != Role.OUTER))
          .toList();
    }

    private Process callVersion(
        String constant,
        boolean replicated,
        List<? extends Expression> values,
        List<Copy> within,
        Span span) {
      List<Expression> arguments = new ArrayList<>(rename(values));
      List<Caller> callers = new ArrayList<>();
      for (Copy copy : within) {
        callers.add(new Caller(copy.replica(), values.stream().map(copy::role).toList()));
        arguments.addAll(copy.arguments());
      }
      return new Process.Call(
          constantOf(new Version(constant, replicated, callers)), List.copyOf(arguments), span);
    }
  }

  /** Puts the new binders in an expression. */
  private final class Renaming implements Expression.Visitor<Expression> {
    @Override
    public Expression name(Name name) {
      return rename(name);
    }

    @Override
    public Expression datum(Datum datum) {
      return datum;
    }

    @Override
    public Expression operation(Expression.Operation operation) {
      return new Expression.Operation(
          operation.operator(),
          operation.left().accept(this),
          operation.right().accept(this),
          operation.span());
    }

    @Override
    public Expression builtin(Expression.Builtin call) {
      return new Expression.Builtin(call.primitive(), rename(call.arguments()), call.span());
    }

    @Override
    public Expression isData(Expression.IsData test) {
      return new Expression.IsData(rename(test.name()));
    }
  }
}

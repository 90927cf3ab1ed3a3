package lampi.load;

import static java.util.Objects.requireNonNull;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Primitive;
import lampi.calculus.sorts.ProcessNotes;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PiImport;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.encoder.DefinitionEncoding;
import lampi.encoder.syntax.LambdaScope;

/**
 * Reads a π text, and makes one plain process of it and the λ definitions that it mentions. These
 * are encoded as a {@code let} around the main process, so {@code score<x, r>} is a call in
 * Milner's encoding. A call with another number of arguments goes to a small server, which applies
 * the definition to them one by one.
 *
 * <p>Sorts are not polymorphic, so they refuse a process that passes channels of two sorts through
 * one λ function. Such a process is linked again, with a name of its own for each use.
 */
final class ImportLinker {

  private final LambdaScope scope;

  /** Whether each use has a name of its own, whose sort is not tied to that of the definition. */
  private final boolean apart;

  private final ImportBinding binding;

  private ImportLinker(PiProgram written, LambdaScope scope, boolean apart) {

    this.scope = scope;
    this.apart = apart;
    binding = new ImportBinding(written, scope.names(), apart ? use -> use : sharing());
  }

  /** The process may use the names of the scope, and those that its text imports. */
  static LoadedProgram.Pi read(Source source, LambdaScope outer) {
    List<PiImport> imports = new ArrayList<>();
    PiProgram written = PiParser.parse(source, imports::add);
    LambdaScope scope = importing(outer, imports);
    if (scope.names().isEmpty()
        || FreeNames.of(written).stream().noneMatch(name -> scope.names().contains(name.text()))) {
      Sorts.check(written);
      return new LoadedProgram.Pi(source, written, notes(scope, written));
    }
    return DeepStack.call(
        () -> {
          ImportLinker shared = new ImportLinker(written, scope, false);
          PiProgram linked = shared.program();
          try {
            Sorts.check(linked);
          } catch (BadInput perhapsPolymorphic) {
            linked = new ImportLinker(written, scope, true).program();
            Sorts.check(linked);
          }
          return new LoadedProgram.Pi(source, linked, shared.notes());
        });
  }

  private static LambdaScope importing(LambdaScope outer, List<PiImport> imports) {
    LambdaScope scope = outer;
    for (PiImport next : imports) {
      scope = scope.importing(next.module(), next.place());
    }
    return scope;
  }

  /**
   * Calls with the same number of arguments share a name. A call with one argument needs no server,
   * as it is a message to the value itself.
   */
  private static UnaryOperator<ImportUse> sharing() {
    Map<ImportUse, ImportUse> first = new HashMap<>();
    return use -> {
      int arguments = use.arguments() == 1 ? ImportUse.VALUE : use.arguments();
      return first.computeIfAbsent(
          new ImportUse(use.name(), arguments, Span.NONE),
          unused -> new ImportUse(use.name(), arguments, use.place()));
    };
  }

  /** The notes on the process as it was written, in which an imported name is not public. */
  private List<String> notes() {
    Process main = binding.main(ImportBinding.freshNames(binding.uses()));
    return notes(scope, new PiProgram(binding.definitions(), main));
  }

  private static List<String> notes(LambdaScope scope, PiProgram process) {
    List<String> notes = new ArrayList<>(scope.notes());
    notes.addAll(ProcessNotes.of(process));
    return List.copyOf(notes);
  }

  private PiProgram program() {
    List<String> mentioned = binding.uses().stream().map(ImportUse::name).distinct().toList();
    Process main =
        DefinitionEncoding.around(
            mentioned.stream().map(scope::variable).toList(),
            scope::close,
            channels -> {
              Map<String, Name> values = new HashMap<>();
              for (int i = 0; i < channels.size(); i++) {
                values.put(mentioned.get(i), channels.get(i));
              }
              return served(values);
            });
    return new PiProgram(binding.definitions(), main);
  }

  /** {@code new f, g. (servers | main)}, given the name that holds the value of each definition. */
  private Process served(Map<String, Name> values) {
    Map<ImportUse, Name> names = new HashMap<>();
    Map<Name, Name> aliases = new LinkedHashMap<>();
    List<Name> channels = new ArrayList<>();
    List<Process> parts = new ArrayList<>();
    for (ImportUse use : binding.uses()) {
      Name name = requireNonNull(values.get(use.name()));
      if (apart) {
        Name alias = Name.fresh(use.name());
        aliases.put(alias, name);
        name = alias;
      }
      if (use.isCall()) {
        Name channel = Name.fresh(use.name());
        channels.add(channel);
        parts.add(server(channel, name, use));
        name = channel;
      }
      names.put(use, name);
    }
    Process main = binding.main(names);
    parts.add(main);
    Process whole =
        channels.isEmpty()
            ? main
            : new Process.Restriction(
                List.copyOf(channels), new Process.Parallel(List.copyOf(parts)));
    return aliases.isEmpty() ? whole : withAliases(aliases, whole);
  }

  /** {@code !channel(x, y, r). new q. (f<x, q> | q(g). new q. (g<y, q> | q(v). r<v>))} */
  private static Process server(Name channel, Name f, ImportUse use) {
    List<Name> parameters = new ArrayList<>();
    List<Name> results = new ArrayList<>(List.of(f));
    for (int i = 0; i < use.arguments(); i++) {
      parameters.add(Name.fresh("x"));
      results.add(Name.fresh(use.name()));
    }
    Span place = use.place();
    Name r = Name.fresh("r");
    Process body = send(place, r, results.get(use.arguments()));
    for (int i = use.arguments() - 1; i >= 0; i--) {
      Name q = Name.fresh("q");
      body =
          restrict(
              q,
              send(place, results.get(i), parameters.get(i), q),
              receive(place, q, results.get(i + 1), body));
    }
    parameters.add(r);
    return serve(place, channel, List.copyOf(parameters), body);
  }

  /**
   * {@code case (f, f, ()) of { (f1, f2, _) -> body }}. Sorts do not follow a name through a tuple.
   * The last part makes it a tuple even if there is only one alias.
   */
  private static Process withAliases(Map<Name, Name> aliases, Process body) {
    List<Expression> parts = new ArrayList<>(aliases.values());
    List<Pattern> binders = new ArrayList<>();
    aliases.keySet().forEach(alias -> binders.add(new Pattern.Binder(alias)));
    parts.add(new Datum(Primitive.TUPLE.apply(new Object[0])));
    binders.add(Pattern.ANY);
    return new Process.Case(
        new Expression.Builtin(Primitive.TUPLE, List.copyOf(parts), Span.NONE),
        List.of(new Process.Arm(Pattern.Compound.tuple(binders), body)),
        Span.NONE);
  }
}

package lampi.runtime.assembler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.compiler.Fidelity;
import lampi.compiler.FreeInputs;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.Constructor;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/** Assembles one program, and holds the tables that all of its routines share. */
final class Assembler {
  final RoutineTable routines;
  final CaptureBudget budget = new CaptureBudget();

  /** Whether a thread that finds its partner waiting goes on at once, without an offer. */
  final boolean goesOnDirectly;

  /** The routine that binds each name, if closures are chained; null if they are flat. */
  final @Nullable Map<Name, RoutineBuilder> binders;

  /** The routines of the functions that have been met, for calls that can go straight to them. */
  final Map<Name, Routine> functions = new HashMap<>();

  /** The one closure of each function at the top of the program. */
  final Map<Name, Closure> shared = new HashMap<>();

  /** The subjects of the replicated inputs that have been met. */
  final Set<Name> served = new HashSet<>();

  private final Map<String, Routine> constants = new HashMap<>();
  private final Map<Name, Integer> free = new HashMap<>();

  private Assembler(RoutineTable routines, Fidelity fidelity, boolean chained) {
    this.goesOnDirectly = fidelity != Fidelity.LITERAL;
    this.routines = routines;
    this.binders = chained ? new HashMap<>() : null;
  }

  /** Assembles with flat closures, or throws {@link CaptureBudget.Exceeded}. */
  static Executable assemble(IrProgram program, RoutineTable routines, Fidelity fidelity) {
    return new Assembler(routines, fidelity, false).assemble(program);
  }

  /** Assembles a program without functions, with the chained closures of {@link RoutineBuilder}. */
  static Executable assembleChained(IrProgram program, RoutineTable routines) {
    return new Assembler(routines, Fidelity.LITERAL, true).assemble(program);
  }

  private Executable assemble(IrProgram program) {
    routines.setSimpleTriggers(program.hasSimpleTriggers());
    program.free().forEach(name -> free.put(name, free.size()));
    for (IrConstant constant : program.constants()) {
      Routine routine = routines.add(Routine.Kind.PROCESS, constant.parameters().size());
      routine.share();
      constants.put(constant.name(), routine);
    }
    assembleShared(program.functions());
    for (IrConstant it : program.constants()) {
      RoutineBuilder builder = new RoutineBuilder(this, Routine.Kind.PROCESS, it.parameters());
      builder.emit(Instruction.of(Instruction.Kind.UNFOLD, Instruction.NONE));
      constant(it.name()).define(Translator.body(builder, it.body()));
    }
    Name result = program.result();
    Routine main = assembleMain(program);
    boolean hasThunks = false;
    boolean hasBranches = false;
    for (Routine routine : routines.all()) {
      hasThunks |= routine.once();
      hasBranches |= !routine.body().branches().isEmpty();
    }
    return new Executable(
        main,
        result == null ? null : result.text(),
        program.free().stream().map(Name::text).toList(),
        FreeInputs.of(program),
        program.comparesNames(),
        hasThunks,
        hasBranches,
        routines.places(),
        routines);
  }

  private void assembleShared(List<IrFunction> group) {
    for (IrFunction function : group) {
      Routine routine = declare(function);
      shared.put(
          function.name(),
          routine == Routine.READY
              ? new Closure(EntryPoint.READY)
              : routine.share(fields(function).size()));
    }
    for (IrFunction function : group) {
      Routine routine = requireNonNull(functions.get(function.name()));
      Closure closure = requireNonNull(shared.get(function.name()));
      if (routine == Routine.READY) {
        closure.a = sharedValue(((Code.Return) function.body()).value());
      } else {
        RoutineBuilder builder = new RoutineBuilder(this, routine.kind(), function.parameters());
        routine.define(Translator.function(builder, function));
        List<Expression> fields = fields(function);
        for (int i = 0; i < fields.size(); i++) {
          closure.set(RoutineBuilder.positionOfField(i, fields.size()), sharedValue(fields.get(i)));
        }
      }
    }
  }

  private Object sharedValue(Expression atom) {
    return atom instanceof Datum datum ? datum.value() : requireNonNull(shared.get(atom));
  }

  /** The fields of a function that is a constructor. Any other has none. */
  static List<Expression> fields(IrFunction function) {
    Constructor constructor = Constructor.of(function);
    return constructor == null ? List.of() : constructor.fields();
  }

  private Routine assembleMain(IrProgram program) {
    Routine main =
        routines.add(program.isComputation() ? Routine.Kind.FUNCTION : Routine.Kind.PROCESS, 0);
    main.share();
    RoutineBuilder builder = new RoutineBuilder(this, main.kind(), List.of());
    // A computation loads its free names into slots at the start. One of its branches may be
    // stolen by another node, where they could not be looked up.
    for (Name name : program.isComputation() ? program.free() : List.<Name>of()) {
      if (!name.equals(program.result())) {
        builder.bind(name, builder.operand(name));
      }
    }
    main.define(Translator.body(builder, program.main()));
    return main;
  }

  Routine declare(IrFunction function) {
    Constructor constructor = Constructor.of(function);
    int shape = constructor == null ? 0 : constructor.shape().code();
    int arity = function.parameters().size();
    Routine routine =
        switch (function.kind()) {
          case FUNCTION -> routines.add(Routine.Kind.FUNCTION, arity, shape);
          case CURRIED -> routines.add(Routine.Kind.CURRIED, arity, shape);
          case THUNK, FORWARD -> routines.add(Routine.Kind.THUNK, 0);
          case READY -> Routine.READY;
        };
    functions.put(function.name(), routine);
    return routine;
  }

  Routine constant(String name) {
    return requireNonNull(constants.get(name));
  }

  int freeIndex(Name name) {
    return requireNonNull(free.get(name));
  }

  Place place(Place.Kind kind, String channel, Span span) {
    return place(kind, channel, span, null);
  }

  Place place(Place.Kind kind, String channel, Span span, @Nullable Place choice) {
    return routines.addPlace(kind, channel, span, choice);
  }
}

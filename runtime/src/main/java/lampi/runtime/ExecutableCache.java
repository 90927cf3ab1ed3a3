package lampi.runtime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import lampi.calculus.syntax.PiProgram;
import lampi.compiler.Fidelity;
import lampi.runtime.assembler.Executable;

/**
 * The compiled code of every program that is still in use, so that all runs of a program share warm
 * code. Programs are compared by identity, since comparing their trees would take as long as
 * compiling them.
 */
final class ExecutableCache {
  private static final class Key extends WeakReference<PiProgram> {
    private final Fidelity fidelity;
    private final int hash;

    Key(PiProgram program, Fidelity fidelity, ReferenceQueue<PiProgram> dead) {
      super(program, dead);
      this.fidelity = fidelity;
      this.hash = System.identityHashCode(program);
    }

    @Override
    public boolean equals(Object other) {
      PiProgram program = get();
      return this == other
          || (other instanceof Key key
              && fidelity == key.fidelity
              && program != null
              && key.refersTo(program));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<Key, Executable> compiled = new ConcurrentHashMap<>();
  private final ReferenceQueue<PiProgram> dead = new ReferenceQueue<>();
  private final BiFunction<PiProgram, Fidelity, Executable> compiler;

  ExecutableCache(BiFunction<PiProgram, Fidelity, Executable> compiler) {
    this.compiler = compiler;
  }

  /** No lock is held while a program is compiled, so that others can start meanwhile. */
  Executable get(PiProgram program, Fidelity fidelity) {
    for (Reference<?> gone = dead.poll(); gone != null; gone = dead.poll()) {
      compiled.remove((Key) gone);
    }
    Key key = new Key(program, fidelity, dead);
    Executable known = compiled.get(key);
    if (known != null) {
      return known;
    }
    Executable made = compiler.apply(program, fidelity);
    return compiled.computeIfAbsent(key, absent -> made);
  }
}

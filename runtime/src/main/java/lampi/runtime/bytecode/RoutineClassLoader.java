package lampi.runtime.bytecode;

import java.util.ArrayList;
import java.util.List;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;

/**
 * Loads the compiled classes of one program. Each class is generated when the JVM first asks for
 * it, and all are unloaded together with this loader.
 */
public final class RoutineClassLoader extends ClassLoader implements RoutineTable.Backend {
  private final UnboxingAnalysis unboxing;

  // Guarded by this.
  private final List<EntryPoint> entries = new ArrayList<>();
  private boolean retired;

  public RoutineClassLoader(List<Routine> routines) {
    super(RoutineClassLoader.class.getClassLoader());
    unboxing = new UnboxingAnalysis(routines);
  }

  /** Returns the routine of a compiled class. The class's static initialiser calls this. */
  public static Routine routineOf(Class<?> compiled) {
    return ((RoutineClassLoader) compiled.getClassLoader()).signatureOf(compiled.getName()).routine;
  }

  /**
   * Takes note of the entry of a compiled class, and returns it. The initialiser calls this too.
   */
  public static EntryPoint register(EntryPoint entry) {
    ((RoutineClassLoader) entry.getClass().getClassLoader()).add(entry);
    return entry;
  }

  private synchronized void add(EntryPoint entry) {
    entries.add(entry);
    if (retired) {
      entry.outdate();
    }
  }

  @Override
  public synchronized void retire() {
    retired = true;
    entries.forEach(EntryPoint::outdate);
  }

  @Override
  public boolean suits(Routine routine) {
    return unboxing.of(routine.index()).suitsProfile();
  }

  private Signature signatureOf(String name) {
    return unboxing.of(Integer.parseInt(name.substring(JvmNames.CLASS_PREFIX.length())));
  }

  @Override
  public EntryPoint translate(Routine routine) {
    try {
      return (EntryPoint)
          loadClass(JvmNames.classOf(routine).getClassName())
              .getField(JvmNames.OWN_ENTRY)
              .get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a compiled routine", e);
    }
  }

  /**
   * Generates a routine's class without first searching the class path, because the search would
   * take longer than generating it.
   */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(JvmNames.CLASS_PREFIX)) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    byte[] bytes = RoutineClassWriter.of(signatureOf(name), unboxing);
    return defineClass(name, bytes, 0, bytes.length);
  }
}

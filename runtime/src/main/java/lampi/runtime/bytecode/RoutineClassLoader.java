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
  private final RoutineTable routines;

  // Guarded by this.
  private final UnboxingAnalysis unboxing = new UnboxingAnalysis();
  private final List<EntryPoint> entries = new ArrayList<>();
  private boolean retired;

  public RoutineClassLoader(RoutineTable routines) {
    super(RoutineClassLoader.class.getClassLoader());
    this.routines = routines;
  }

  /** Returns the routine of a compiled class. The class's static initialiser calls this. */
  public static Routine routineOf(Class<?> compiled) {
    return ((RoutineClassLoader) compiled.getClassLoader()).routineNamed(compiled.getName());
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
    } else {
      entry.routine().entry(entry);
    }
  }

  @Override
  public synchronized void retire() {
    retired = true;
    entries.forEach(EntryPoint::outdate);
  }

  @Override
  public synchronized int size() {
    return entries.size();
  }

  @Override
  public synchronized boolean suits(Routine routine) {
    return unboxing.suitsProfile(routine);
  }

  private Routine routineNamed(String name) {
    return routines.all().get(Integer.parseInt(name.substring(JvmNames.CLASS_PREFIX.length())));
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
    byte[] bytes = RoutineClassWriter.of(unboxing.of(routineNamed(name)), unboxing, routines);
    return defineClass(name, bytes, 0, bytes.length);
  }
}

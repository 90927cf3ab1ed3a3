package lampi.runtime.bytecode;

import java.util.List;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;

/** The classes of one program. Each is written when the JVM asks for it, and all go together. */
public final class RoutineClassLoader extends ClassLoader implements RoutineTable.Backend {
  private final UnboxingAnalysis unboxing;

  public RoutineClassLoader(List<Routine> routines) {
    super(RoutineClassLoader.class.getClassLoader());
    unboxing = new UnboxingAnalysis(routines);
  }

  /** The routine of a compiled class, whose initialiser calls this. */
  public static Routine routineOf(Class<?> compiled) {
    return ((RoutineClassLoader) compiled.getClassLoader()).signatureOf(compiled.getName()).routine;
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

  /** Our own classes are not looked for on the class path, which would take longer than writing. */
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

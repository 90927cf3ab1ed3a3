package lampi.runtime.bytecode;

import java.util.List;
import lampi.runtime.routine.Entry;
import lampi.runtime.routine.Library;
import lampi.runtime.routine.Routine;

/** The classes of one program. Each is written when the JVM asks for it, and all go together. */
public final class Loader extends ClassLoader implements Library.Translator {
  private final Typing typing;

  public Loader(List<Routine> routines) {
    super(Loader.class.getClassLoader());
    typing = new Typing(routines);
  }

  /** The routine of a compiled class, whose initialiser calls this. */
  public static Routine routineOf(Class<?> compiled) {
    return ((Loader) compiled.getClassLoader()).signatureOf(compiled.getName()).routine;
  }

  private Signature signatureOf(String name) {
    return typing.of(Integer.parseInt(name.substring(Jvm.CLASS_PREFIX.length())));
  }

  @Override
  public Entry translate(Routine routine) {
    try {
      return (Entry)
          loadClass(Jvm.classOf(routine).getClassName()).getField(Jvm.OWN_ENTRY).get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a compiled routine", e);
    }
  }

  /** Our own classes are not looked for on the class path, which would take longer than writing. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(Jvm.CLASS_PREFIX)) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    byte[] bytes = RoutineClass.of(signatureOf(name), typing);
    return defineClass(name, bytes, 0, bytes.length);
  }
}

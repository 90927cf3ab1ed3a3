package lampi.compiler.ir;

/**
 * What {@link Code.Inspect} can find out about a function without calling it: that it is a {@link
 * Constructor} of this form, or only that it takes at least so many arguments.
 *
 * @param selected the parameter that a constructor calls with its fields, counted from 0
 */
public record Shape(int parameters, int selected, int fields) {
  private static final int NONE = -1;

  /** The shape of all the functions that do nothing until they have so many arguments. */
  public static Shape takingAtLeast(int parameters) {
    return new Shape(parameters, NONE, 0);
  }

  public boolean isConstructor() {
    return selected != NONE;
  }

  /** A positive number that no constructor of another shape has. */
  public int code() {
    return parameters << 24 | selected << 16 | fields;
  }
}

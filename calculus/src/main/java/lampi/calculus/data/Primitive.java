package lampi.calculus.data;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The built-in functions, which both languages call as {@code @word(a, b)}. Like an operator, a
 * primitive has no effect and needs no partner. Tuples, lists and maps are made by primitives too,
 * and have a notation of their own. docs/modules.md says what each gives.
 */
public enum Primitive {
  TUPLE("L*"),
  LIST("L*"),
  /** From keys and values in turn. */
  MAP("DL*"),
  /** A pair. By value, its two parts are evaluated in parallel, whatever the order. */
  BOTH("LL"),

  // These four are for the encodings, and only processes may call them.
  /** A list cell whose tail may be a name. */
  CELL("LL"),
  NAME("S"),
  /** The list of the names in a value, from left to right. */
  NAMES("S"),
  /** A value with its names replaced by the elements of a list, which gives the last name first. */
  RENAME("SS"),

  KIND("S"),
  /** The code points of a text, the parts of a tuple, or the entries of a map. */
  SIZE("S"),
  SHOW("D"),
  FAIL("D"),

  SORT("D"),
  SORT_BY_KEY("D"),
  TALLY("D"),
  GROUP("D"),

  INSERT("DLS"),
  REMOVE("DS"),
  /** A list that has the value of a key if there is one. A bare value could be a lazy part. */
  LOOKUP("DS"),
  ENTRIES("S"),
  KEYS("S"),
  VALUES("S"),
  FROM_ENTRIES("D"),
  UNION("SS"),
  /** For each key that two maps share, the pair of its values. */
  COMMON("SS"),
  /** A union in which the shared keys get the values in a list, which gives the last first. */
  MERGE("SSD"),

  SLICE("SSS"),
  INDEX_OF("SS"),
  STARTS_WITH("SS"),
  ENDS_WITH("SS"),
  REPLACE("SSS"),
  SPLIT("SS"),
  JOIN("SD"),
  TRIM("S"),
  UPPER("S"),
  LOWER("S"),
  LINES("S"),
  WORDS("S"),
  LETTER_RUNS("S"),
  PIECES("SS"),
  CHARS("S"),
  CODES("S"),
  FROM_CODES("D"),
  TO_NUMBER("S"),
  FIXED("SS"),

  FLOAT("S"),
  FLOOR("S"),
  CEILING("S"),
  ROUND("S"),
  TRUNCATE("S"),
  SQRT("S"),
  EXP("S"),
  LOG("S"),
  SIN("S"),
  COS("S"),
  TAN("S"),
  ASIN("S"),
  ACOS("S"),
  ATAN2("SS"),
  POW("SS"),
  GCD("SS"),
  BIT_AND("SS"),
  BIT_OR("SS"),
  BIT_XOR("SS"),
  SHIFT("SS"),

  FROM_JSON("S"),
  TO_JSON("D");

  /** How far a lazy strategy evaluates an argument before the primitive is applied. */
  public enum Demand {
    /** Not at all: the argument becomes a lazy part of the result. */
    LAZY,
    /** To a value, whose parts stay lazy. */
    SHALLOW,
    /** To a value, with all its parts. */
    DEEP
  }

  /** The initial of each argument's {@link Demand}. A star repeats them any number of times. */
  private final String demands;

  Primitive(String demands) {
    this.demands = demands;
  }

  /** The primitive that is called {@code @word}, or null if there is none. */
  public static @Nullable Primitive named(String word) {
    return Words.PRIMITIVES.get(word);
  }

  /** The words that may follow an {@code @}. */
  public static Set<String> words() {
    return Collections.unmodifiableSet(Words.PRIMITIVES.keySet());
  }

  private static final class Words {
    static final Map<String, Primitive> PRIMITIVES = new TreeMap<>();

    static {
      for (Primitive primitive : values()) {
        if (!primitive.hasNotation()) {
          PRIMITIVES.put(primitive.word(), primitive);
        }
      }
    }
  }

  /** Such as {@code startsWith}. */
  public String word() {
    StringBuilder word = new StringBuilder();
    for (String part : name().split("_", -1)) {
      word.append(word.isEmpty() ? Character.toLowerCase(part.charAt(0)) : part.charAt(0));
      word.append(part.substring(1).toLowerCase(Locale.ROOT));
    }
    return word.toString();
  }

  /** Whether it is written in brackets, with any number of arguments, and not by its word. */
  public boolean hasNotation() {
    return demands.endsWith("*");
  }

  /** Whether it looks at names, which would let a λ-program tell the encodings apart. */
  public boolean isOnlyForProcesses() {
    return this == CELL || this == NAME || this == NAMES || this == RENAME;
  }

  /** Whether it takes one or two numbers to a number, and can work on machine words or floats. */
  public boolean hasMachineForm() {
    return isBitwise() || (compareTo(FLOAT) >= 0 && compareTo(ATAN2) <= 0);
  }

  /** Whether it works on the bits of two integers. */
  public boolean isBitwise() {
    return this == BIT_AND || this == BIT_OR || this == BIT_XOR || this == SHIFT;
  }

  /** The number of arguments of a primitive that is called by its word. */
  public int arity() {
    return demands.length();
  }

  /** Whether it can take so many arguments. */
  public boolean takes(int count) {
    return this == TUPLE
        ? count != 1
        : hasNotation() ? count % (arity() - 1) == 0 : count == arity();
  }

  public Demand demand(int argument) {
    return switch (demands.charAt(hasNotation() ? argument % (arity() - 1) : argument)) {
      case 'L' -> Demand.LAZY;
      case 'S' -> Demand.SHALLOW;
      default -> Demand.DEEP;
    };
  }

  /** What is printed before the arguments. */
  public String opening() {
    return this == TUPLE ? "(" : this == LIST ? "[" : this == MAP ? "{" : "@" + word() + "(";
  }

  /** What is printed before the argument with this index. */
  public String separator(int argument) {
    return argument == 0 ? "" : this == MAP && argument % 2 == 1 ? " = " : ", ";
  }

  /** What is printed after the arguments. */
  public String closing() {
    return this == LIST ? "]" : this == MAP ? "}" : ")";
  }

  /** Gives the result, which may keep the array, or throws {@link Undefined}. */
  public Object apply(Object... values) {
    return PrimitiveRules.apply(new Arguments(this, values));
  }
}

package lampi.calculus.syntax;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A name. Free names are equal when their texts are. Every binder in a program has a name of its
 * own, so no pass has to think about capture; the text of a bound name is only a hint to printers.
 */
public record Name(String text, long id) implements Expression {
  private static final AtomicLong LAST_ID = new AtomicLong();

  public static Name free(String text) {
    return new Name(text, 0);
  }

  public static Name fresh(String hint) {
    return new Name(hint, LAST_ID.incrementAndGet());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.name(this);
  }

  public boolean isFree() {
    return id == 0;
  }

  // equals and hashCode are written by hand, because the JVM links a record's generated ones
  // at run time, which slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Name name && id == name.id && (id != 0 || text.equals(name.text));
  }

  @Override
  public int hashCode() {
    return id == 0 ? text.hashCode() : Long.hashCode(id);
  }
}

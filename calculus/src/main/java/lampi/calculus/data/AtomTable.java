package lampi.calculus.data;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/**
 * The one atom of each name. Atoms come from input too, so the table forgets those that nothing
 * else refers to.
 */
final class AtomTable {
  private static final class Entry extends WeakReference<Atom> {
    final String name;

    Entry(Atom atom, ReferenceQueue<Atom> collected) {
      super(atom, collected);
      name = atom.name();
    }
  }

  private final Map<String, Entry> entries = new HashMap<>();
  private final ReferenceQueue<Atom> collected = new ReferenceQueue<>();

  synchronized Atom intern(String name) {
    Entry entry = entries.get(name);
    Atom atom = entry == null ? null : entry.get();
    if (atom == null) {
      forgetCollected();
      atom = new Atom(name);
      entries.put(name, new Entry(atom, collected));
    }
    return atom;
  }

  private void forgetCollected() {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      entries.remove(((Entry) gone).name, gone);
    }
  }
}

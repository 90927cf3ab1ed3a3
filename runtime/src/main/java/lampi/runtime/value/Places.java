package lampi.runtime.value;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.Span;

/** Numbers the places of a program in the order that compilation meets them. */
public final class Places {
  private final List<Place> places = new ArrayList<>();

  public Place add(String channel, boolean sending, Span span) {
    Place place = new Place(places.size(), channel, sending, span);
    places.add(place);
    return place;
  }

  public Place get(int index) {
    return places.get(index);
  }

  public int size() {
    return places.size();
  }
}

package lampi.runtime.cluster.launch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import lampi.runtime.cluster.ClusterFailure;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.mesh.Part;

/** The local actor system in which a node's parts do their work. */
public final class Workshop implements Part.Factory, AutoCloseable {
  private final ActorSystem<?> system;
  private final Part.Factory parts;

  public Workshop(Config settings) {
    system = ActorSystem.create(Behaviors.empty(), "lampi", ConfigFactory.load(settings));
    parts =
        mesh -> {
          throw new ClusterFailure("this build has no parts for a node");
        };
  }

  @Override
  public Part create(Mesh mesh) {
    return parts.create(mesh);
  }

  @Override
  public void close() {
    system.terminate();
  }
}

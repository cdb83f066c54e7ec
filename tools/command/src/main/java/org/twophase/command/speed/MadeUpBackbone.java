package org.twophase.command.speed;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;

/**
 * A backbone that grew as real ones do. Routers are placed at random in a square, and each is
 * linked to the two nearest that came before it, so no one failure cuts any off. The first tenth
 * are the core: they have three such links, of 100G, where the others have 10G.
 */
final class MadeUpBackbone {
  private static final double CORE_MBPS = 100_000;
  private static final double EDGE_MBPS = 10_000;

  private MadeUpBackbone() {}

  /** The same network every time. Each hose is from 0.5 to 1.5 Gbit/s, the same both ways. */
  static Network of(int routers) {
    Random random = new Random(1);
    double[] x = random.doubles(routers).toArray();
    double[] y = random.doubles(routers).toArray();
    Map<String, Hose> hoses = new LinkedHashMap<>();
    List<Link> links = new ArrayList<>();
    for (int router : IntStream.range(0, routers).toArray()) {
      double hoseMbps = 500 + random.nextInt(1000);
      hoses.put("R" + router, Hose.of(hoseMbps, hoseMbps));
      boolean core = router <= routers / 10;
      IntStream.range(0, router)
          .boxed()
          .sorted(comparingDouble(other -> Math.hypot(x[router] - x[other], y[router] - y[other])))
          .limit(core ? 3 : 2)
          .forEach(other -> links.add(link("R" + other, "R" + router, core)));
    }
    return Network.of(hoses, links);
  }

  private static Link link(String from, String to, boolean core) {
    return Link.builder(from + "-" + to, from, to, core ? CORE_MBPS : EDGE_MBPS).build();
  }
}

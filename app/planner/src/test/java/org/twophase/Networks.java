package org.twophase;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;

/** Networks for tests. */
public final class Networks {
  private Networks() {}

  /** Reads hoses such as "A:4:2" and links such as "A-B:10" or "A>B:10", separated by spaces. */
  public static Network of(String hoses, String links) {
    Map<String, Hose> routers = new LinkedHashMap<>();
    for (String word : Splitter.on(' ').split(hoses)) {
      List<String> parts = Splitter.on(':').splitToList(word);
      routers.put(
          parts.get(0),
          Hose.of(Double.parseDouble(parts.get(1)), Double.parseDouble(parts.get(2))));
    }
    List<Link> list = new ArrayList<>();
    for (String word : Splitter.on(' ').split(links)) {
      List<String> parts = Splitter.onPattern("[->:]").limit(3).splitToList(word);
      list.add(
          Link.builder(
                  "l" + list.size(), parts.get(0), parts.get(1), Double.parseDouble(parts.get(2)))
              .directed(word.contains(">"))
              .build());
    }
    return Network.of(routers, list);
  }

  /** A strongly connected network with unequal and zero hoses, and directed and parallel links. */
  public static Network random(long seed, int maxRouters) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(maxRouters - 1);
    Map<String, Hose> hoses = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      hoses.put(
          "r" + i,
          Hose.of(
              i != 0 && random.nextInt(4) == 0 ? 0 : rate(random),
              i != 1 && random.nextInt(4) == 0 ? 0 : rate(random)));
    }
    List<Link> links = new ArrayList<>();
    for (int i = size + random.nextInt(2 * size) - 1; i >= 0; i--) {
      int from = i < size ? i : random.nextInt(size);
      int to = (from + 1 + (i < size ? 0 : random.nextInt(size - 1))) % size;
      links.add(
          Link.builder("l" + i, "r" + from, "r" + to, rate(random))
              .directed(random.nextInt(3) == 0)
              .build());
    }
    return Network.of(hoses, links);
  }

  /** The same with every link full duplex, and each hose the larger of its two rates both ways. */
  public static Network symmetric(Network network) {
    Map<String, Hose> hoses = new LinkedHashMap<>(network.hoses());
    hoses.replaceAll(
        (router, hose) -> {
          double mbps = Math.max(hose.ingressMbps(), hose.egressMbps());
          return Hose.of(mbps, mbps);
        });
    List<Link> links = new ArrayList<>(network.links());
    links.replaceAll(link -> link.toBuilder().directed(false).build());
    return Network.of(hoses, links);
  }

  private static double rate(Random random) {
    return random.nextBoolean() ? 100 : Math.pow(10, 1 + 3 * random.nextDouble());
  }
}

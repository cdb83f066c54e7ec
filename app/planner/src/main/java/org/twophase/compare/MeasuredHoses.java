package org.twophase.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.twophase.network.Hose;
import org.twophase.network.Network;
import org.twophase.network.TrafficSeries;

/** What enters and leaves at each router over a series of matrices. */
public final class MeasuredHoses {
  private static final double ROUNDING = 1e-9;

  private final List<String> routers;
  private final int matrices;

  /** By router, and then by matrix. */
  private final double[][] ingressMbps;

  private final double[][] egressMbps;

  public MeasuredHoses(TrafficSeries series) {
    routers = series.routers();
    matrices = series.labels().size();
    ingressMbps = new double[routers.size()][matrices];
    egressMbps = new double[routers.size()][matrices];
    for (int index = 0; index < matrices; index++) {
      double[][] matrix = series.matrixMbps(index);
      for (int from = 0; from < matrix.length; from++) {
        for (int to = 0; to < matrix.length; to++) {
          ingressMbps[from][index] += matrix[from][to];
          egressMbps[to][index] += matrix[from][to];
        }
      }
    }
  }

  /** Each router's ingress and egress at a percentile above 0, of which 100 is the peak. */
  public Map<String, Hose> at(double percent) {
    Map<String, Hose> hoses = new LinkedHashMap<>();
    for (int router = 0; router < routers.size(); router++) {
      hoses.put(
          routers.get(router),
          Hose.of(
              Percentile.of(ingressMbps[router], percent),
              Percentile.of(egressMbps[router], percent)));
    }
    return hoses;
  }

  /** How many matrices exceed one of a network's hoses, so that no guarantee covers them. */
  public long matricesBeyond(Network network) {
    return IntStream.range(0, matrices)
        .filter(
            index -> IntStream.range(0, routers.size()).anyMatch(at -> exceeds(network, at, index)))
        .count();
  }

  private boolean exceeds(Network network, int router, int index) {
    Hose hose = network.hose(routers.get(router));
    return ingressMbps[router][index] > hose.ingressMbps() * (1 + ROUNDING)
        || egressMbps[router][index] > hose.egressMbps() * (1 + ROUNDING);
  }
}

# Writes core.json. Run from this folder: Rscript core.R
source("reference.R")
suppressMessages(library(boot))
sunspots <- read.csv("../../data/sunspots.csv")$sunspots
dax <- diff(log(read.csv("../../data/stock-indices.csv")$DAX))

# tsbootstrap hands over each window newest first, so lag1MovingBlocksOfBlocks in values.json divides by the
# variance of the newer value. Here the columns are turned round, for the statistic as it is written in C#.
oldest_first <- function(x, l) {
  set.seed(1)
  resampled <- tsbootstrap(x, nb = 1e5, statistic = function(w) lag1(w[, 2:1]), m = 2, b = l, type = "block")
  list(mean = mean(resampled$statistic), se = resampled$se)
}

# boot.ci on the replicates that StatGen drew. IntervalsAgainstRTests names the runs and holds the file against them.
replicates <- read.csv("replicates.csv")
pairs <- windows(sunspots, 2)
intervals <- function(t, l) {
  n <- nrow(pairs)
  deleted <- sapply(0:(n - l), function(j) lag1(pairs[-(j + seq_len(l)), ]))
  influence <- mean(deleted) - deleted
  acceleration <- mean(influence^3) / mean(influence^2)^1.5 / (6 * sqrt(n / l))

  # boot.ci takes the acceleration as sum(L^3) / (6 sum(L^2)^1.5), so give it two values of L that yield ours.
  b <- uniroot(function(b) (1 + b^3) / (6 * (1 + b^2)^1.5) - abs(acceleration), c(-1, 0), tol = 1e-14)$root
  run <- structure(list(t0 = lag1(pairs), t = matrix(t), R = length(t), sim = "ordinary", call = quote(boot())), class = "boot")
  ci <- boot.ci(run, conf = 0.9, type = c("norm", "basic", "perc", "bca"), L = sign(acceleration) * c(1, b))
  list(acceleration = acceleration, Normal = ci$normal[2:3], Basic = ci$basic[4:5], Percentile = ci$percent[4:5],
       BCa = ci$bca[4:5], bcaRanks = ci$bca[2:3])
}

save_json(list(
  lag1MovingBlocksOfBlocks = list(sunspots = oldest_first(sunspots, 10), daxLogReturns = oldest_first(dax, 20)),
  intervals = list(iid = intervals(replicates$iid, 1), circular = intervals(replicates$circular, 10))), "core.json")

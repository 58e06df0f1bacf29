# Writes verbs.json. Run from this folder: Rscript verbs.R
source("reference.R")
prices <- read.csv("../../data/stock-indices.csv")
latencies <- read.csv("../../data/latencies.csv")$nanoseconds[1:3000]

# Returns in whole tenths of a percent, so that most values are tied.
dax <- floor(1000 * diff(log(prices$DAX))); ftse <- floor(1000 * diff(log(prices$FTSE)))
up <- ftse > 0
save_json(list(
  spearman = cor(dax, ftse, method = "spearman"),
  kendall = cor(dax, ftse, method = "kendall"),
  auc = unname(wilcox.test(dax[up], dax[!up], exact = FALSE)$statistic) / sum(up) / sum(!up),
  conditional = c(mean(dax[up]), unname(quantile(dax[up], 0.3)), cor(dax[up], ftse[up], method = "spearman")),
  gini = mean(abs(outer(latencies, latencies, "-"))) / 2 / mean(latencies),
  mad = mad(latencies),
  trimmed = sapply(c(0, 0.0004, 0.1, 0.2501, 0.499), function(share) mean(latencies, trim = share)),
  shareAbove = mean(dax > 10)), "verbs.json")

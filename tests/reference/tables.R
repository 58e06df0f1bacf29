# Writes tables.json. Run from this folder: Rscript tables.R
source("reference.R")
prices <- read.csv("../../data/stock-indices.csv")
gain <- sapply(prices, function(p) diff(p) / head(p, -1)); dax <- gain[, 1]; n <- length(dax)
wealth <- cumprod(c(1, 1 + dax)); fall <- max(1 - wealth / cummax(wealth)); yearly <- tail(wealth, 1)^(260 / n) - 1
spread <- sd(dax) * sqrt((n - 1) / n); excess <- dax - 1e-4
pairs <- cor(stackloss)
save_json(list(
  performance = c(yearly, spread * sqrt(260), mean(excess) / spread * sqrt(260), mean(excess) / sqrt(mean(pmin(excess, 0)^2)) * sqrt(260),
    fall, yearly / fall),
  quantiles = quantile(read.csv("../../data/latencies.csv")[[1]], c(0.99, 0.5, 0.9, 0.999), names = FALSE),
  correlations = pairs[lower.tri(pairs)],
  ccf = as.numeric(ccf(gain[, 1], c(0, head(gain[, 2], -1)), lag.max = 2, plot = FALSE)$acf)), "tables.json")

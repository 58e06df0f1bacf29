# Writes correlograms.json. Run from the repository's root; needs robustbase and jsonlite.
source("tests/reference/reference.R")
x <- read.csv("data/sunspots.csv")[[2]]; n <- length(x); l <- 12

sample_acf <- function(z, lag) drop(acf(z, lag, plot = FALSE)$acf)[lag + 1]
jackknifed <- function(estimator, sign) sapply(1:2, function(lag)
  (n * estimator(x, lag) - l * mean(sapply(0:(n - l), function(s) estimator(x[sign * (s + 1:l)], lag)))) / (n - l))
window_pacf <- function(lag) { precision <- solve(cov(windows(x, lag + 1))); -cov2cor(precision)[1, lag + 1] }

# The MM slope at lag 1 with every 15th value raised by 400, with and without the rows whose lag is an outlier.
spiked <- x + 400 * (seq_len(n) %% 15 == 0); u <- spiked[-n]; v <- spiked[-1]
slope <- function(kept) regression_values(data.frame(u, v)[kept, ])$mm[2]

save_json(list(
  covariances = drop(acf(x, 3, type = "covariance", plot = FALSE)$acf),
  pacf = drop(pacf(x, 4, plot = FALSE)$acf), windowPacf = sapply(1:4, window_pacf),
  onEachBlock = list(Sample = jackknifed(sample_acf, 1), MaGenton = jackknifed(ma_genton_acf, 1)),
  blockDeleted = list(Sample = jackknifed(sample_acf, -1), MaGenton = jackknifed(ma_genton_acf, -1)),
  plainSlope = slope(TRUE), guardedSlope = slope(abs(u - median(u)) <= 3 * mad(u)),
  armaAcf = unname(ARMAacf(c(0.5, -0.3), c(0.4, 0.2, -0.6), 5)),
  armaVariance = 1 + sum(ARMAtoMA(c(0.5, -0.3), c(0.4, 0.2, -0.6), 500)^2)
), "tests/reference/correlograms.json")

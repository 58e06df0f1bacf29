# Times one piece of work in R, and prints the median milliseconds and the result. Arguments: name, data file, columns.
suppressMessages({ library(boot); library(tseries); library(robustbase) })
arguments <- commandArgs(trailingOnly = TRUE)
data <- matrix(readBin(arguments[2], "double", file.size(arguments[2]) / 8), ncol = as.integer(arguments[3]), byrow = TRUE)
x <- data[, 1]
replicates <- 10000

width <- function(values) diff(quantile(values, c(0.025, 0.975), type = 6))
blocks <- function(statistic, type, m = 1) width(tsbootstrap(x, nb = replicates, statistic = statistic, m = m, b = 25, type = type)$statistic)
drawdown <- function(returns) { wealth <- cumprod(1 + returns); 1 - min(wealth / pmax(1, cummax(wealth))) }
gini <- function(v) { n <- length(v); sum((2 * seq_len(n) - n - 1) * sort(v)) / n / sum(v) }
ranked <- function(method, nb) {
  y <- data[, 2]
  tsbootstrap(seq_along(x), nb = nb, statistic = function(rows) cor(x[rows], y[rows], method = method), b = 25, type = "block")$statistic
}
mm <- function() sqrt(vcov(lmrob(data[, ncol(data)] ~ data[, -ncol(data)]))[2, 2])
ols <- function() {
  design <- cbind(1, data[, -ncol(data)]); y <- data[, ncol(data)]
  slope <- function(rows) .lm.fit(design[rows, ], y[rows])$coefficients[2]
  width(tsbootstrap(seq_along(y), nb = replicates, statistic = slope, b = 25, type = "block")$statistic)
}
sieve <- function() {
  fit <- ar.yw(x); residuals <- as.numeric(na.omit(fit$resid)); residuals <- residuals - mean(residuals)
  width(replicate(replicates, fit$x.mean + mean(filter(sample(residuals, length(x) + 100, TRUE), fit$ar, "recursive")[-(1:100)])))
}

automatic <- function() coef(forecast::auto.arima(x))[[1]]
airline <- function() { for (i in 1:100) fit <- arima(x, c(0, 1, 1), list(order = c(0, 1, 1), period = 12)); predict(fit, 12)$pred[12] }

work <- switch(arguments[1],
  mean = function() blocks(mean, "block"),
  lag1 = function() blocks(function(w) { older <- w[, 2]; cov(older, w[, 1]) / var(older) }, "block", m = 2),
  stationary = function() blocks(mean, "stationary"),
  median = function() blocks(median, "block"),
  skewness = function() blocks(function(v) { d <- v - mean(v); square <- d * d; mean(square * d) / mean(square)^1.5 }, "block"),
  shortfall = function() blocks(function(v) { k <- length(v) / 20; mean(sort(v, partial = k)[1:k]) }, "block"),
  drawdown = function() blocks(drawdown, "stationary"),
  spearman = function() width(ranked("spearman", replicates)),
  kendall = function() { ranked("kendall", 2); NaN },
  gini = function() blocks(gini, "block"),
  iid = function() width(boot(x, function(d, i) mean(d[i]), R = replicates)$t),
  covariance = function() cov2cor(rrcov::CovMMest(data)@cov)[1, 2],
  sieve = sieve, ols = ols, qn = function() Qn(x), mm = mm, smallMm = mm, autoArma = automatic, autoArima = automatic, airline = airline)

set.seed(1)
times <- c()
while (length(times) < 3 || sum(times) < 1000) {
  start <- Sys.time()
  result <- work()
  times <- c(times, 1000 * as.numeric(Sys.time() - start, units = "secs"))
}
# Kendall's tau takes R seconds, so it runs on two replicates and the data, and gives no width.
cat(median(times) * if (arguments[1] == "kendall") (replicates + 1) / 3 else 1, result)

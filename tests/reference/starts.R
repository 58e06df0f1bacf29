# Writes starts.json: roots that R finds by maximising a likelihood, or by rrcov's search. Run from this folder: Rscript starts.R
source("reference.R")
suppressMessages(library(rrcov))
returns <- apply(log(read.csv("../../data/stock-indices.csv")), 2, diff)
mark <- read.csv("../../data/mark-pound-returns.csv")$percent
latencies <- read.csv("../../data/latencies.csv")$nanoseconds

maximise <- function(likelihood, start) {
  for (round in 1:10) start <- optim(start, likelihood, control = list(fnscale = -1, parscale = abs(start), reltol = 1e-16, maxit = 1e4))$par
  start
}
extreme_value <- function(x) maximise(function(p) {
  t <- 1 + p[3] * (x - p[1]) / p[2]
  if (p[2] <= 0 || any(t <= 0)) -Inf else sum(-log(p[2]) - (1 + 1 / p[3]) * log(t) - t^(-1 / p[3]))
}, c(median(x), sd(x), 0.1))
student <- function(x) maximise(function(p) {
  if (min(p[2:3]) <= 0) -Inf else sum(dt((x - p[1]) / p[2], p[3], log = TRUE) - log(p[2]))
}, c(mean(x), sd(x), 5))
maxima <- function(x, rows) apply(matrix(x, rows), 2, max)

set.seed(1)
x <- cbind(returns, mark[1:1800])
s <- CovSest(x, method = "sfast")

# CovSest stops after a few digits, so its reweighting is carried on.
centre <- s@center; scatter <- s@cov; cutoff <- 3.452881651
for (round in 1:500) {
  d <- sqrt(mahalanobis(x, centre, scatter))
  size <- uniroot(function(k) mean(Mchi(d / k, cutoff, "bisquare")) - 0.5, c(0.1, 10), tol = 1e-14)$root
  if (round == 500) break
  weighted <- cov.wt(x, Mwgt(d / size, cutoff, "bisquare"))
  centre <- weighted$center; scatter <- weighted$cov
}
scatter <- scatter * size^2
stopifnot(isTRUE(all.equal(unname(scatter), unname(s@cov), tolerance = 1e-3)))
save_json(list(
  worstLosses = extreme_value(maxima(-returns[, 1], 20)), worstLatencies = extreme_value(maxima(latencies, 200)),
  student = student(returns[, 1]), scatter = unname(c(centre, scatter[upper.tri(scatter, diag = TRUE)]))), "starts.json")

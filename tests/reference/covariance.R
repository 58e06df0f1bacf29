# Writes ../../data/bushfire.csv, ../../data/four-indices.csv and covariance.json. Needs r-cran-rrcov.
# Run from this folder: Rscript covariance.R
source("reference.R")
suppressMessages(library(rrcov))
data(bushfire, package = "robustbase")
write.csv(bushfire, "../../data/bushfire.csv", row.names = FALSE, quote = FALSE)
write.csv(as.data.frame(EuStockMarkets), "../../data/four-indices.csv", row.names = FALSE, quote = FALSE)

values <- function(fit) list(location = unname(getCenter(fit)), covariance = as.vector(getCov(fit)),
                             eigenvalues = getEvals(fit), distances = unname(sqrt(getDistance(fit))))
both <- function(x) {
  set.seed(1)
  search <- CovControlSest(method = "sfast", nsamp = 2000, eps = 1e-12, maxiter = 5000)
  mm <- CovMMest(x, control = CovControlMMest(sest = search, maxiter = 5000, tolSolve = 1e-14))
  list(mm = values(mm), s = values(mm@sest), tuning = mm@c1)
}

# The constants by numerical integration over the chi distribution.
constants <- function(p) {
  expect <- function(f, c) integrate(function(d) f(d) * 2 * d * dchisq(d^2, p), 0, c, rel.tol = 1e-13)$value
  rho <- function(c) 1 - expect(function(d) 1 - Mchi(d, c, "bisquare"), c)
  efficiency <- function(c) expect(function(d) Mpsi(d, c, "bisquare", 1) * d^2 + (p + 1) * Mpsi(d, c, "bisquare") * d, c)^2 /
    (p * (p + 2) * expect(function(d) (Mpsi(d, c, "bisquare") * d)^2, c))
  root <- function(f) uniroot(f, c(2, 30), tol = 1e-13)$root
  list(columns = p, breakdown = root(function(c) rho(c) - 0.5), efficiency = root(function(c) efficiency(c) - 0.95))
}

returns <- both(diff(log(EuStockMarkets)))
returns$mm$distances <- head(returns$mm$distances, 50); returns$s$distances <- head(returns$s$distances, 50)
save_json(list(bushfire = both(bushfire), indexReturns = returns, stars = both(starsCYG),
               constants = lapply(c(2, 3, 5, 10, 14, 15, 50), constants)), "covariance.json")

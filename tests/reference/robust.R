# Writes robust.json. Run from this folder: Rscript robust.R
source("reference.R")
sunspots <- read.csv("../../data/sunspots.csv")$sunspots
dax <- diff(log(read.csv("../../data/stock-indices.csv")$DAX))
stars <- read.csv("../../data/stars.csv")

m_scale <- function(x) {
  excess <- function(s) mean(Mchi((x - median(x)) / s, 1.54764, "bisquare")) - 0.5
  uniroot(excess, mad(x) * c(0.1, 10), tol = 1e-14 * mad(x))$root
}
scales <- function(x) list(qn = Qn(x), sn = Sn(x), mad = mad(x), mScale = m_scale(x))
by_length <- function(scale) sapply(2:30, function(n) scale(dax[1:n]))

robust_fit <- function(formula, data, ...) {
  set.seed(1)
  fit <- lmrob(formula, data, control = lmrob.control(nResample = 5000, refine.tol = 1e-11, rel.tol = 1e-11,
                                                      k.max = 5000, max.it = 500, ...))
  list(coefficients = I(unname(coef(fit))), scale = fit$scale, covariance = I(as.vector(vcov(fit))),
       weights = unname(fit$rweights), residuals = unname(resid(fit)))
}
bisquare_efficiency <- function(c) {
  expect <- function(f) integrate(function(u) f(u) * dnorm(u), -c, c, rel.tol = 1e-13)$value
  expect(function(u) Mpsi(u, c, "bisquare", 1))^2 / expect(function(u) Mpsi(u, c, "bisquare")^2)
}
tuning85 <- uniroot(function(c) bisquare_efficiency(c) - 0.85, c(2, 6), tol = 1e-13)$root
ols <- summary(lm(stack.loss ~ ., stackloss))$coefficients

save_json(list(
  sunspots = scales(sunspots), daxLogReturns = scales(dax),
  firstReturns = list(qn = by_length(Qn), sn = by_length(Sn), mad = by_length(mad)),
  sunspotAutocovariances = drop(acf(sunspots, 10, "covariance", plot = FALSE)$acf),
  sunspotPartials = drop(pacf(sunspots, 10, plot = FALSE)$acf),
  leastSquares = list(coefficients = unname(ols[, 1]), se = unname(ols[, 2]),
                      throughOrigin = unname(coef(lm(stack.loss ~ . - 1, stackloss)))),
  tuning85 = tuning85,
  stackloss = robust_fit(stack.loss ~ ., stackloss),
  stackloss85 = robust_fit(stack.loss ~ ., stackloss, tuning.psi = tuning85),
  starsThroughOrigin = robust_fit(log.light ~ log.Te - 1, stars),
  sunspotLocation = robust_fit(sunspots ~ 1, data.frame(sunspots))), "robust.json")

# Writes models.json. Run from this folder: Rscript models.R
source("reference.R")
sunspots <- read.csv("../../data/sunspots.csv")$sunspots
prices <- as.matrix(read.csv("../../data/stock-indices.csv"))
swings <- abs(diff(log(prices)))
by_row <- function(coefficients) I(as.vector(aperm(coefficients, 3:1)))
lag_fit <- function(x, p, first = p) { w <- embed(x, first + 1); if (p == 0) lm(w[, 1] ~ 1) else lm(w[, 1] ~ w[, 1 + seq_len(p)]) }

# All orders are fitted to the same rows.
least_squares_orders <- function(x, highest) {
  fits <- lapply(0:highest, lag_fit, x = x, first = highest); m <- 0:highest + 2; n <- length(x) - highest
  aic <- sapply(fits, AIC)
  list(Aic = which.min(aic) - 1, Aicc = which.min(aic + 2 * m * (m + 1) / (n - m - 1)) - 1, Bic = which.min(sapply(fits, BIC)) - 1)
}

arma <- function(x, p, q, ...) {
  fit <- arima(x, c(p, 0, q), method = "ML", SSinit = "Rossignol2011", optim.control = list(reltol = 1e-14, maxit = 2000, ndeps = rep(1e-5, p + q + 1)), ...)
  list(coefficients = I(unname(coef(fit))), variance = fit$sigma2, logLikelihood = fit$loglik, firstResiduals = head(as.numeric(resid(fit)), 6))
}

set.seed(1); pairs <- embed(sunspots, 3)
robust <- lmrob(pairs[, 1] ~ pairs[, 2:3], control = lmrob.control(nResample = 5000, refine.tol = 1e-10, rel.tol = 1e-10, k.max = 2000, max.it = 500))
differenced <- ar.yw(diff(sunspots)); vector <- ar.yw(swings)
vector_ols <- ar.ols(swings, aic = FALSE, order.max = 2, demean = FALSE, intercept = TRUE)

save_json(list(
  yuleWalker = list(variance = ar.yw(sunspots)$var.pred, firstResiduals = ar.yw(sunspots)$resid[3:8], forecast = as.numeric(predict(ar.yw(sunspots), sunspots, n.ahead = 6)$pred),
                    swingsOrder = ar.yw(swings[, 1])$order),
  differenced = list(coefficients = differenced$ar, forecast = tail(sunspots, 1) + cumsum(predict(differenced, diff(sunspots), n.ahead = 6)$pred)),
  leastSquares = list(variance = sigma(lag_fit(sunspots, 2))^2, sunspots = least_squares_orders(sunspots, 20), swings = least_squares_orders(swings[, 1], 32)),
  relativeBandwidth = bw.nrd0(sunspots) / sd(sunspots),
  robust = list(coefficients = unname(coef(robust)), scale = robust$scale),
  vectorYuleWalker = list(order = vector$order, coefficients = by_row(vector$ar)),
  vectorLeastSquares = list(coefficients = by_row(vector_ols$ar), intercepts = unname(vector_ols$x.intercept),
                            covariance = as.vector(vector_ols$var.pred) * 1798 / 1793),
  arma = list(sunspots00 = arma(sunspots, 0, 0), sunspots20 = arma(sunspots, 2, 0), sunspots02 = arma(sunspots, 0, 2), sunspots11 = arma(sunspots, 1, 1),
              sunspots21 = arma(sunspots, 2, 1), sunspots13 = arma(sunspots, 1, 3), swings11 = arma(100 * swings[, 1], 1, 1),
              # From its default start, arima stops on a lower peak here, at -501.517.
              sunspots41 = arma(sunspots, 4, 1, init = c(2, -1.5, 0.4, 0, -0.8, 47), transform.pars = FALSE))),
  "models.json")

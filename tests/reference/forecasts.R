# Writes forecasts.json, arima-likelihoods.csv and two files of ../../data. Run from this folder: Rscript forecasts.R
# Needs r-cran-forecast, r-cran-fgarch and r-cran-urca as well.
source("reference.R")
suppressMessages({ library(forecast); library(fGarch); library(urca) })
save_csv <- function(data, name) write.csv(data, file.path("../../data", name), row.names = FALSE, quote = FALSE)
data(dem2gbp)
drivers <- as.data.frame(Seatbelts)[, c("drivers", "PetrolPrice", "law")]
drivers$PetrolPrice <- round(drivers$PetrolPrice, 6)
save_csv(data.frame(percent = dem2gbp[, 1]), "mark-pound-returns.csv")
save_csv(drivers, "road-casualties.csv")
sunspots <- read.csv("../../data/sunspots.csv")$sunspots
air <- log(as.numeric(AirPassengers))
air_gaps <- replace(air, c(1, 5, 17, 60:66, 100, 143, 144), NA)

# arima's first levels are not quite diffuse. With the series moved to 0 and a larger kappa, that changes under 1e-5 of the likelihood.
fitted_arima <- function(x, order, seasonal = c(0, 0, 0), xreg = NULL, future = NULL) {
  level <- if (order[2] + seasonal[2] > 0) mean(x, na.rm = TRUE) else 0
  fit <- arima(x - level, order, list(order = seasonal, period = 12), xreg, method = "ML", SSinit = "Rossignol2011", kappa = 1e8,
               optim.control = list(reltol = 1e-13, maxit = 2000))
  fit$call$xreg <- xreg
  ahead <- predict(fit, 14, newxreg = future)
  list(coefficients = I(unname(coef(fit))), errors = I(unname(sqrt(diag(fit$var.coef)))), variance = fit$sigma2, logLikelihood = fit$loglik,
       lastResiduals = as.numeric(resid(fit))[length(x) - 6:3], forecast = as.numeric(ahead$pred) + level, deviations = as.numeric(ahead$se))
}
chosen <- function(x) {
  fit <- auto.arima(x, approximation = FALSE)
  list(values = as.numeric(x), period = frequency(x), orders = fit$arma[c(1, 6, 2, 3, 7, 4)], drift = "drift" %in% names(coef(fit)))
}
prices_and_law <- cbind(log(drivers$PetrolPrice), drivers$law)

# The asymmetric model of Glosten, Jagannathan and Runkle, written out, and started as garchFit starts the plain one.
gjr_deviance <- function(b, x) {
  e <- x - b[1]; first <- b[2] + (b[3] + b[4] / 2 + b[5]) * mean(e^2)
  h <- stats::filter(c(first, head(b[2] + (b[3] + b[4] * (e < 0)) * e^2, -1)), b[5], "recursive")
  if (any(h <= 0)) 1e10 else sum(log(2 * pi * h) + e^2 / h)
}
gjr <- function(x) {
  fit <- list(par = c(0, 0.05, 0.05, 0.05, 0.85))
  for (turn in 1:4) fit <- optim(fit$par, gjr_deviance, x = x, control = list(reltol = 1e-15, maxit = 5000))
  list(coefficients = fit$par, logLikelihood = -fit$value / 2)
}
fitted_garch <- function(x) {
  fit <- garchFit(~ garch(1, 1), x, trace = FALSE)
  list(coefficients = unname(coef(fit)), logLikelihood = -unname(fit@fit$llh), lastVolatility = tail(fit@sigma.t, 3),
       forecast = predict(fit, 5)$standardDeviation)
}
dax <- 100 * diff(log(read.csv("../../data/stock-indices.csv")$DAX))

save_json(list(
  airline = fitted_arima(air, c(0, 1, 1), c(0, 1, 1)),
  airlineGaps = fitted_arima(air_gaps, c(0, 1, 1), c(0, 1, 1)),
  seasonalAr = fitted_arima(air, c(2, 1, 0), c(1, 1, 0)),
  drift = fitted_arima(air, c(2, 0, 0), c(0, 1, 1), 1:144, 145:158),
  twiceDifferenced = fitted_arima(cumsum(sunspots) / 100, c(1, 2, 1)),
  presidents = fitted_arima(as.numeric(presidents), c(1, 0, 0)),
  presidentsArma = fitted_arima(as.numeric(presidents), c(2, 0, 1)),
  sunspots = fitted_arima(sunspots, c(2, 0, 1)),
  casualties = fitted_arima(log(drivers$drivers), c(1, 0, 0), c(0, 1, 1), prices_and_law, prices_and_law[rep(192, 14), ]),
  casualtiesLevel = fitted_arima(log(drivers$drivers), c(1, 0, 0), c(1, 0, 0), prices_and_law, prices_and_law[rep(192, 14), ]),
  kpss = ur.kpss(sunspots, use.lag = 2)@teststat,
  chosen = lapply(list(logAirPassengers = log(AirPassengers), USAccDeaths = USAccDeaths, WWWusage = WWWusage, lh = lh, Nile = Nile,
                       LakeHuron = LakeHuron, logLynx = log(lynx), BJsales = BJsales, logUKgas = log(UKgas), austres = austres,
                       logJohnsonJohnson = log(JohnsonJohnson), nhtemp = nhtemp), chosen),
  garch = list(markPound = fitted_garch(dem2gbp[, 1]), dax = fitted_garch(dax)),
  gjr = list(markPound = gjr(dem2gbp[, 1]), dax = gjr(dax))),
  "forecasts.json")

# Series that LikelihoodCase.cs makes again from the row: the shocks come from Park and Miller's generator.
shocks <- function(seed, n) qnorm(Reduce(function(s, i) (48271 * s) %% 2147483647, seq_len(n), seed, accumulate = TRUE)[-1] / 2147483647)
from_partials <- function(k) round(Reduce(function(phi, r) c(phi - r * rev(phi), r), runif(k, -0.9, 0.9), numeric()), 6)
simulated_case <- function(i) {
  seasonal <- i %% 5 == 0
  p <- sample(0:(3 - seasonal), 1); q <- sample(0:(3 - seasonal), 1); d <- as.numeric(i %% 3 == 0)
  ar <- from_partials(p); ma <- -from_partials(q); rows <- sample(c(60, 100, 200, 400), 1); seed <- sample(2e9, 1)
  seasonal_ma <- if (seasonal) round(runif(1, -0.9, 0.3), 2) else 0
  e <- shocks(seed, rows + 200)
  x <- stats::filter(c(rep(0, 12), e), c(1, rep(0, 11), seasonal_ma), sides = 1)[-(1:12)]
  x <- tail(stats::filter(c(rep(0, q), x), c(1, ma), sides = 1), rows + 200)
  x <- tail(as.numeric(stats::filter(x, c(ar, 0), "recursive")), rows)
  if (d == 1) x <- cumsum(x)
  if (seasonal) x <- as.numeric(stats::filter(x, c(rep(0, 11), 1), "recursive"))

  # Every other series is fitted with orders that are drawn anew, and so are often too high or too low.
  order <- if (i %% 2 == 0) c(sample(0:3, 1), d, sample(1:3, 1)) else c(p, d, q)
  season <- if (seasonal) c(sample(0:1, 1), 1, 1) else c(0, 0, 0)
  likelihood <- function(method) tryCatch(suppressWarnings(arima(x, order, list(order = season, period = 12), method = method)$loglik), error = function(e) -Inf)
  data.frame(seed, rows, ar = paste(ar, collapse = " "), ma = paste(ma, collapse = " "), seasonalMa = seasonal_ma,
             orders = paste(c(order, season), collapse = " "), logLikelihood = round(max(likelihood("CSS-ML"), likelihood("ML")), 4))
}
set.seed(1)
write.csv(do.call(rbind, lapply(1:600, simulated_case)), "arima-likelihoods.csv", row.names = FALSE, quote = FALSE)

# Writes regression.json, and the data that it is computed from. Run from this folder: Rscript regression.R
source("reference.R")
library(sandwich)
save_csv <- function(data, name) write.csv(data, file.path("../../data", name), row.names = FALSE, quote = FALSE)
read_csv <- function(name) read.csv(file.path("../../data", name))

data(Investment); data(PetersenCL)
years <- as.data.frame(Investment)
save_csv(cbind(years[-1, c("RealInv", "RealGNP", "RealInt")], LastGNP = years$RealGNP[-20], LastInv = years$RealInv[-20]), "investment.csv")
save_csv(PetersenCL, "petersen.csv")
save_csv(data.frame(year = 1875:1972, level = as.numeric(LakeHuron)), "lake-huron.csv")

# R keeps Longley's table in other units than the paper and NIST do.
nist <- round(sweep(longley[, c(7, 1:6)], 2, c(1000, 1, 1000, 10, 10, 1000, 1), "*"), 1)
save_csv(nist, "longley.csv")

investment <- read_csv("investment.csv"); petersen <- read_csv("petersen.csv"); lake <- read_csv("lake-huron.csv")
errors <- function(covariance) I(unname(sqrt(diag(covariance))))
sandwiches <- function(fit, ids) list(
  coefficients = I(unname(coef(fit))), residuals = unname(head(resid(fit), 19)),
  white = errors(vcovHC(fit, type = "HC0")),
  lag4 = errors(NeweyWest(fit, lag = 4, prewhite = FALSE)), lag4Covariance = I(as.vector(NeweyWest(fit, lag = 4, prewhite = FALSE))),
  lags = floor(bwNeweyWest(fit, prewhite = FALSE)), automatic = errors(NeweyWest(fit, prewhite = FALSE)),
  prewhitenedLags = floor(bwNeweyWest(fit)), prewhitened = errors(NeweyWest(fit)),
  clustered = errors(vcovCL(fit, cluster = ids, type = "HC1")), clusteredCovariance = I(as.vector(vcovCL(fit, cluster = ids, type = "HC1"))))
ordinary <- function(fit, ids = seq_len(nobs(fit)) %% 5) with(summary(fit), c(sandwiches(fit, ids), list(
  errors = errors(vcov(fit)), sigma = sigma, rSquared = r.squared, adjusted = adj.r.squared, leverages = unname(head(hatvalues(fit), 19)))))

# The second stage is a fit on the first one's fitted values, whose residuals are then taken from the regressors themselves.
two_stage <- function(w) {
  first <- lm(RealGNP ~ RealInt + LastGNP + LastInv, investment, weights = w)
  second <- lm(RealInv ~ RealGNP + RealInt, transform(investment, RealGNP = fitted(first)), weights = w)
  second$residuals <- investment$RealInv - predict(second, investment)
  c(sandwiches(second, 1:19 %% 5), list(
    errors = errors(vcov(second)), firstStageF = anova(lm(RealGNP ~ RealInt, investment, weights = w), first)$F[2]))
}

logit <- glm(y > 0 ~ x, binomial, petersen, control = list(epsilon = 1e-13))

save_json(list(
  logistic = list(coefficients = unname(coef(logit)), clustered = errors(vcovCL(logit, cluster = petersen$firm, type = "HC0"))),
  investment = ordinary(lm(RealInv ~ RealGNP + RealInt, investment)),
  weighted = ordinary(lm(RealInv ~ RealGNP + RealInt, investment, weights = 1:19)),
  throughOrigin = ordinary(lm(RealInv ~ RealGNP + RealInt - 1, investment)),
  petersen = ordinary(lm(y ~ x, petersen), petersen$firm),
  lake = ordinary(lm(level ~ year, lake)),
  mean = ordinary(lm(level ~ 1, lake)),
  twoStage = two_stage(rep(1, 19)), weightedTwoStage = two_stage(1:19)), "regression.json")

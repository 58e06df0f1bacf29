# Writes ../../data/*.csv and values.json. Run from this folder: Rscript make.R
source("reference.R")
save_csv <- function(data, name) write.csv(data, file.path("../../data", name), row.names = FALSE, quote = FALSE)

sunspots <- data.frame(year = 1770:1889, sunspots = as.numeric(window(sunspot.year, 1770, 1889)))
prices <- as.data.frame(EuStockMarkets)[1:1801, c("DAX", "FTSE")]
set.seed(1); x <- round(rnorm(100), 4)
skewed <- data.frame(x = x, y = round(1 + 2 * x + rexp(100)^1.3, 4))
save_csv(sunspots, "sunspots.csv"); save_csv(prices, "stock-indices.csv")
save_csv(data.frame(passengers = as.numeric(AirPassengers)), "air-passengers.csv")
save_csv(stackloss, "stackloss.csv"); save_csv(starsCYG, "stars.csv"); save_csv(skewed, "skewed-errors.csv")

save_json(list(
  sunspots = series_values(sunspots$sunspots, 10),
  daxLogReturns = series_values(diff(log(prices$DAX)), 20),
  stackloss = regression_values(stackloss),
  stars = regression_values(starsCYG, 1e5),
  skewedErrors = regression_values(skewed, 1e5)), "values.json")

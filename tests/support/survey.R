# The independent figures of test_districts.py: Rscript survey.R pixels.csv
# The table has a row for each pixel of 1 ha: map, true, zone, the probabilities p1 to p3, and drawn (0 or 1).
suppressMessages(library(survey))
pixels <- read.csv(commandArgs(TRUE)[1])
pixels$map <- factor(pixels$map)
pixels$y <- outer(pixels$true, 1:3, "==") + 0
points <- pixels[pixels$drawn == 1, ]
points$w <- as.vector(table(pixels$map)[points$map] / table(points$map)[points$map])
design <- svydesign(~1, strata = ~map, weights = ~w, data = points)
show <- function(name, known, total) cat(name, round(known + coef(total), 2), round(SE(total), 2), "\n")

show("all", 0, svytotal(points$y, design))
fits <- lapply(1:3, function(k) svyglm(is ~ map, update(design, is = points$y[, k])))
predicted <- sapply(fits, function(fit) as.vector(predict(fit, pixels)))
errors <- points$y - predicted[pixels$drawn == 1, ]
for (zone in unique(pixels$zone)) {
  show(zone, colSums(predicted[pixels$zone == zone, ]), svytotal(errors * (points$zone == zone), design))
}

# What the probabilities leave of 1 is shared as the points show, and one slope is fitted within the strata.
p <- as.matrix(pixels[c("p1", "p2", "p3")])
rest <- 1 - rowSums(p)
shares <- colSums(points$w * abs(rest[pixels$drawn == 1]) * points$y)
p <- p + outer(rest, shares / sum(shares))
drawn <- p[pixels$drawn == 1, ]
cell <- interaction(rep(points$map, 3), rep(1:3, each = nrow(points)))
slope <- min(coef(lm(as.vector(points$y) ~ as.vector(drawn) + cell, weights = rep(points$w^2, 3)))[2], 1)
show("helped", slope * colSums(p), svytotal(points$y - slope * drawn, design))

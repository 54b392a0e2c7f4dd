(* bench/programs/lists.sml. *)
open Support

type entry = { id : int; score : int }

let sort less items =
  let rec merge xs ys = match xs, ys with
    | [], _ -> ys
    | _, [] -> xs
    | x :: xs', y :: ys' -> if less y x then y :: merge xs ys' else x :: merge xs' ys in
  let rec pairs = function
    | a :: b :: rest -> let first = merge a b in first :: pairs rest
    | short -> short in
  let rec all = function [] -> [] | [sorted] -> sorted | runs -> all (pairs runs) in
  all (List.map (fun x -> [x]) items)

let rec insertions x = function
  | [] -> [[x]]
  | y :: rest as ys -> (x :: ys) :: List.map (fun zs -> y :: zs) (insertions x rest)

let rec permutations = function
  | [] -> [[]]
  | x :: rest -> List.concat (List.map (insertions x) (permutations rest))

let rec zip xs ys = match xs, ys with x :: xs, y :: ys -> (x, y) :: zip xs ys | _ -> []
let rec take n = function x :: xs when n > 0 -> x :: take (n - 1) xs | _ -> []
let rises items = List.length (List.filter (fun ((a : int), b) -> a < b) (zip items (List.tl items)))

let round _ =
  let scores = List.init 20000 (fun id -> { id; score = below 5000 }) in
  let ranked = sort (fun a b -> a.score > b.score) scores in
  let even, odd = List.partition (fun id -> id mod 2 = 0) (List.map (fun each -> each.id) ranked) in
  let orders = permutations (take 7 even) in
  List.fold_left (fun sum value -> add value sum) 0
    (sort (fun (a : int) b -> a < b) odd @ List.rev even @ List.map rises orders)

let () = of_rounds (50 * scale) round

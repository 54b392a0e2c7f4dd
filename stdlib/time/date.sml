(* Date: the Gregorian calendar. A date is what its clock reads, as seconds since that read 1970. *)

signature DATE =
sig
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  type date
  exception Date
  val date : {year : int, month : month, day : int, hour : int, minute : int, second : int,
              offset : Time.time option} -> date
  val year : date -> int
  val month : date -> month
  val day : date -> int
  val hour : date -> int
  val minute : date -> int
  val second : date -> int
  val weekDay : date -> weekday
  val yearDay : date -> int
  val offset : date -> Time.time option
  val isDst : date -> bool option
  val localOffset : unit -> Time.time
  val fromTimeLocal : Time.time -> date
  val fromTimeUniv : Time.time -> date
  val toTime : date -> Time.time
  val compare : date * date -> order
  val fmt : string -> date -> string
  val toString : date -> string
  val scan : (char, 'a) StringCvt.reader -> (date, 'a) StringCvt.reader
  val fromString : string -> date option
end

structure Date :> DATE =
struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  (* `west` is in seconds, and NONE for local time. *)
  type date = {reading : int, west : int option, isDst : bool option}
  exception Date

  val weekdays = [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
  val months = [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
  val daySeconds = 86400

  (* Days since 1970 of the first of a month, from 0. Years that start in March end with any leap
     day, and their months' lengths repeat every 153 days. *)
  fun daysTo (year, month) =
    let
      val y = if month < 2 then year - 1 else year
      val m = (month + 10) mod 12
    in 365 * y + y div 4 - y div 100 + y div 400 + (153 * m + 2) div 5 - 719468 end

  fun days ({reading, ...} : date) = reading div daySeconds
  fun year date =
    let fun search y = if daysTo (y, 0) > days date then search (y - 1) else y
    in search (1971 + days date * 400 div 146097) end
  fun monthIndex date =
    let fun search m = if daysTo (year date, m) > days date then search (m - 1) else m
    in search 11 end
  fun month date = List.nth (months, monthIndex date)
  fun day date = days date - daysTo (year date, monthIndex date) + 1
  fun yearDay date = days date - daysTo (year date, 0)
  fun weekDay date = List.nth (weekdays, (days date + 3) mod 7)
  fun hour (date : date) = #reading date mod daySeconds div 3600
  fun minute (date : date) = #reading date mod 3600 div 60
  fun second (date : date) = #reading date mod 60
  fun isDst (date : date) = #isDst date

  fun toSeconds (Time_.Nanoseconds n) = n div Time_.second
  fun fromSeconds seconds = Time_.Nanoseconds (seconds * Time_.second)
  fun offset (date : date) = Option.map fromSeconds (#west date)

  fun date {year, month, day, hour, minute, second, offset} =
    let
      fun indexIn (first :: rest) = if first = month then 0 else 1 + indexIn rest
        | indexIn [] = 0
      val west = Option.map toSeconds offset
      val wholeDays = Int.quot (Option.getOpt (west, 0), daySeconds)
      val days = daysTo (year, indexIn months) + day - 1 + wholeDays
    in
      {reading = days * daySeconds + hour * 3600 + minute * 60 + second,
       west = Option.map (fn seconds => Int.rem (seconds, daySeconds)) west, isDst = NONE}
    end
    handle Overflow => raise Date

  val eastAt = _system "localOffset" : int -> int
  fun localOffset () = fromSeconds (~ (eastAt (toSeconds (Time.now ()))))

  fun fromTimeUniv time = {reading = toSeconds time, west = SOME 0, isDst = NONE}
  fun fromTimeLocal time =
    let val seconds = toSeconds time
    in
      {reading = seconds + eastAt seconds, west = NONE,
       isDst = SOME ((_system "isSummerTime" : int -> int) seconds > 0)}
    end
  fun toTime ({reading, west, ...} : date) =
    fromSeconds (case west of
                   SOME seconds => reading + seconds
                 | NONE => reading - eastAt (reading - eastAt reading))
    handle Overflow => raise Date

  fun compare (a : date, b : date) = Int.compare (#reading a, #reading b)

  fun fmt format ({reading, isDst, ...} : date) =
    let
      (* A directive that the Basis does not have stands for its letter. *)
      fun known (#"%" :: c :: rest) =
            if Char.contains "aAbBcdHIjmMpSUwWxXyYZ%" c then #"%" :: c :: known rest
            else c :: known rest
        | known (c :: rest) = c :: known rest
        | known [] = []
      val summer = case isDst of SOME flag => System_.flag flag | NONE => ~1
      val length = (_system "formatDate" : string * int * int -> int)
                     (String.implode (known (String.explode format)), reading, summer)
    in if length < 0 then raise Date else System_.fetchText length end
  fun toString date = fmt "%a %b %d %H:%M:%S %Y" date

  fun scan getc source =
    let
      exception Mismatch
      val rest = ref (StringCvt.skipWS getc source)
      fun take (SOME (value, after)) = (rest := after; value)
        | take NONE = raise Mismatch
      fun expect text = take (Option.map (fn after => ((), after)) (Scan_.skip text getc (!rest)))
      fun oneOf (names, values) =
        take (Scan_.keyword (ListPair.zip (String.tokens Char.isSpace names, values)) getc (!rest))
      fun number () = take (Scan_.digits 10 (fn (digit, n) => 10 * n + digit) 0 getc (!rest))
      fun skipBlanks () = (expect " "; rest := StringCvt.dropl (fn c => c = #" ") getc (!rest))

      fun parse () =
        let
          val _ = oneOf ("mon tue wed thu fri sat sun", weekdays)
          val month =
            (expect " "; oneOf ("jan feb mar apr may jun jul aug sep oct nov dec", months))
          val day = (skipBlanks (); number ())
          val hour = (expect " "; number ())
          val minute = (expect ":"; number ())
          val second = (expect ":"; number ())
          val year = (expect " "; number ())
        in
          date {year = year, month = month, day = day, hour = hour, minute = minute,
                second = second,
                offset = NONE}
        end
    in SOME (parse (), !rest) handle Mismatch => NONE end
  fun fromString s = StringCvt.scanString scan s
end
